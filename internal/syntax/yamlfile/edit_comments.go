package yamlfile

import (
	"slices"
	"strings"
)

// isDashed reports whether a node is a list whose items each follow a dash that starts its line.
func (e *editor) isDashed(n *Node) bool {
	return n.Kind == List && n.style == 0 && !slices.ContainsFunc(n.Items, func(item *Node) bool {
		return item.alias.end > 0 || strings.TrimSpace(e.leadOf(item)) != "-"
	})
}

// leadOf returns what stands before a node on its line.
func (e *editor) leadOf(n *Node) string { return e.text[lineStart(e.text, n.start):n.start] }

// resize adds or removes lines of a dashed list, so that the items which stay keep their comments.
// An item that goes takes the comments on its own lines with it.
func (e *editor) resize(old, items []*Node) {
	lead, kept := e.leadOf(old[0]), 0 // kept items end both lists
	for kept < min(len(old), len(items)) && equal(old[len(old)-1-kept], items[len(items)-1-kept]) {
		kept++
	}
	paired, at := min(len(old), len(items))-kept, lineStart(e.text, old[0].start)-1
	for i, item := range old[:paired] {
		e.replace(item, items[i])
		at = lineEnd(e.text, item.end)
	}
	for _, item := range old[paired : len(old)-kept] {
		e.splices = append(e.splices, splice{span{lineStart(e.text, item.start) - 1, lineEnd(e.text, item.end)}, ""})
	}
	for _, item := range items[paired : len(items)-kept] {
		e.splices = append(e.splices, splice{span{at, at}, "\n" + lead + e.format(item, 0, false)})
	}
}

// rescueComments puts the comments within a value that is being replaced on lines below it.
func (e *editor) rescueComments(old *Node) {
	lead, end := e.leadOf(old), lineEnd(e.text, old.end)
	indent := lead[:len(lead)-len(strings.TrimLeft(lead, " "))]
	at := old.start
	rescueUpTo := func(next int) {
		for ; at < next; at++ {
			if e.text[at] == '#' {
				e.splices = append(e.splices, splice{span{end, end}, "\n" + indent + e.text[at:lineEnd(e.text, at)]})
				at = lineEnd(e.text, at)
			}
		}
	}
	var visit func(n *Node)
	visit = func(n *Node) {
		switch {
		case n.alias.end > 0:
		case n.style == '|' || n.style == '>':
			rescueUpTo(lineEnd(e.text, n.start))
			at = max(at, n.end)
		case n.Kind == Scalar:
			rescueUpTo(n.start)
			at = max(at, n.end)
		default:
			for _, item := range n.Items {
				visit(item)
			}
			for _, entry := range n.Entries {
				visit(entry.key)
				visit(entry.Value)
			}
		}
	}
	visit(old)
	rescueUpTo(old.end)
}
