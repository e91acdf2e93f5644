package yamlfile

import (
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// salvageBytes bounds the text that is read again for one file.
const salvageBytes = 1 << 20

// Salvage gives a Root to a file whose structure is broken, by leaving out the faulty lines one
// after another. If that takes too long, it keeps only what precedes the first. It adds no problem.
func (f *File) Salvage() {
	whole := f.Source.Text
	if f.Root != nil || len(whole) > salvageBytes || !f.Problems.HasErrors() {
		return
	}
	defer func() { f.Source.Text = whole }()
	lines, problems, first := strings.Split(whole, "\n"), f.Problems, -1
	for budget := salvageBytes; budget >= 0 && f.Root == nil; {
		line := faultyLine(lines, problems)
		if line < 0 {
			return
		}
		if first < 0 {
			first = line
		}
		if budget -= len(whole); budget < len(whole) {
			blank(lines[first:])
		}
		blank(lines[line:blockEnd(lines, line)])

		f.Source.Text = strings.Join(lines, "\n")
		attempt := File{Source: f.Source}
		attempt.buildRoot(false)
		f.Root, f.Salvaged, problems = attempt.Root, attempt.Root != nil, attempt.Problems
	}
}

// faultyLine returns the index of the first line with content, from the first error on, or -1.
func faultyLine(lines []string, problems diag.List) int {
	i := slices.IndexFunc(problems, func(p diag.Problem) bool { return !p.Warning })
	if i < 0 || problems[i].Pos.Line == 0 {
		return -1
	}
	for line := problems[i].Pos.Line - 1; line < len(lines); line++ {
		if strings.TrimSpace(lines[line]) != "" {
			return line
		}
	}
	return -1
}

// blockEnd returns the index past a line and those that belong to it. A line that is only one
// space out has none.
func blockEnd(lines []string, line int) int {
	indent := func(i int) int { return skipBlanks(lines[i], 0) }
	end := line + 1
	for end < len(lines) && isWordByte(lines[line][indent(line)]) && (endsLine(lines[end], 0) || indent(end) > indent(line)+1) {
		end++
	}
	return end
}

// blank turns lines into spaces, so that every offset stays as it was.
func blank(lines []string) {
	for i, line := range lines {
		lines[i] = strings.Repeat(" ", len(line))
	}
}
