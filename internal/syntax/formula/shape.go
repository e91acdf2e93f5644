package formula

import (
	"strings"
	"sync"

	"github.com/google/cel-go/common"
	"github.com/google/cel-go/common/ast"
	"github.com/google/cel-go/parser"
)

// shapeOf returns the tokens with _ for each name and literal, and the column at which each starts.
// cel-go parses that: its columns then count bytes, and it reads no number, which it would not round to float32.
func shapeOf(tokens []token) (shape string, columns []int) {
	var text strings.Builder
	for _, t := range tokens {
		if columns = append(columns, text.Len()); t.class == symbol {
			text.WriteString(t.text)
		} else {
			text.WriteByte('_')
		}
	}
	return text.String(), columns
}

// shapes keeps trees, since cel-go takes far longer than all else in reading a graph, and shapes
// recur within a graph, across a library and between saves. It starts afresh when full.
var shapes struct {
	sync.Mutex
	trees map[string]*ast.AST
	bytes int
}

const mostShapeBytes = 1 << 16 // about 10 MB of trees

// parseShape returns a tree that others may be reading, or else the column of a syntax error.
func parseShape(shape string) (tree *ast.AST, column int) {
	shapes.Lock()
	tree = shapes.trees[shape]
	shapes.Unlock()
	if tree != nil {
		return tree, 0
	}
	// Its own depth limit counts each term of a sum, so the limits here stand in for it.
	p, err := parser.NewParser(parser.MaxRecursionDepth(-1), parser.ExpressionSizeCodePointLimit(-1), parser.ErrorRecoveryLimit(1))
	if err != nil {
		return nil, 0
	}
	tree, problems := p.Parse(common.NewTextSource(shape))
	if all := problems.GetErrors(); len(all) > 0 {
		return nil, max(0, all[0].Location.Column())
	}
	shapes.Lock()
	defer shapes.Unlock()
	if shapes.bytes += len(shape); shapes.trees == nil || shapes.bytes > mostShapeBytes {
		shapes.trees, shapes.bytes = map[string]*ast.AST{}, len(shape)
	}
	shapes.trees[shape] = tree
	return tree, 0
}
