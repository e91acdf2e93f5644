package main

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
)

const limitsIntroduction = `# Limits

Past a limit, texgraph refuses with a message that names it. Below them, time and memory grow in proportion to the input.

## A graph from a stranger

- Native code touches no memory outside its buffers, whatever coordinates, NaNs or infinities a graph computes.
- No output or preset name can lead outside the output folder.
- A graph reads whatever subgraphs and images it names. ` + "`--root DIR`" + ` confines that, links included. For a library, and for ` + "`preview`" + `, it
  defaults to the enclosing git repository, or else the nearest folder with a ` + "`texgraph.yaml`" + `, or else the folder itself.
- A graph within the limits can still be slow, or need gigabytes of [memory and scratch space](memory.md). Ctrl-C stops it promptly. Where that
  matters, fix the size with ` + "`--size`, `--samples` and `--slices`" + `, give ` + "`--memory`" + `, and cap the process's time, memory and file size.
- Under a cap on address space on Linux (` + "`ulimit -v`" + `), Go's runtime takes 1.3 GB. Raster nodes, and images at up to 16 bytes a pixel, are refused
  if they would not fit in the rest. Both together, or a program near its limit, can still exhaust it.
`

// limitsPage lists each constant of the package limits, with its comment.
func limitsPage() (string, error) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, "internal/base/limits/limits.go", nil, parser.ParseComments)
	if err != nil {
		return "", err
	}
	checked, err := new(types.Config).Check("limits", positions, []*ast.File{file}, nil)
	if err != nil {
		return "", err
	}
	page := generatedNote + limitsIntroduction
	for _, declaration := range file.Decls {
		block := declaration.(*ast.GenDecl)
		page += fmt.Sprintf("\n## %s\n\n| limit | on |\n|---:|---|\n", strings.TrimSuffix(block.Doc.Text(), ".\n"))
		for _, spec := range block.Specs {
			limit := spec.(*ast.ValueSpec)
			name := limit.Names[0].Name
			amount, _ := constant.Int64Val(constant.ToInt(checked.Scope().Lookup(name).(*types.Const).Val()))
			page += fmt.Sprintf("| %s | %s |\n", spell(amount, strings.HasSuffix(name, "Bytes")), cell(strings.TrimSpace(limit.Comment.Text())))
		}
	}
	return page, nil
}

func spell(amount int64, bytes bool) string {
	switch {
	case bytes && amount%(1<<30) == 0:
		return fmt.Sprint(amount>>30, " GB")
	case bytes && amount%(1<<20) == 0:
		return fmt.Sprint(amount>>20, " MB")
	case bytes:
		return spell(amount, false) + " bytes"
	case amount >= 1000:
		return fmt.Sprintf("%s,%03d", spell(amount/1000, false), amount%1000)
	}
	return fmt.Sprint(amount)
}
