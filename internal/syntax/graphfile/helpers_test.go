package graphfile

import (
	"encoding/binary"
	"fmt"
	"os"
	"strings"
	"testing"
	"unicode/utf16"
)

func rings(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("testdata/rings.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mustParse(t testing.TB, text string) *Graph {
	t.Helper()
	g, problems := Parse("g.yaml", []byte(text))
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return g
}

// withNodes makes a graph in which the first of the lines is line 3.
func withNodes(lines string) string {
	return "texgraph: 1\nnodes:\n" + lines + "\n  last: 1\noutputs:\n  height: u\n"
}

// withTop makes a graph in which the first of the lines is line 2.
func withTop(lines string) string { return "texgraph: 1\n" + lines + "\noutputs:\n  height: u\n" }

func utf16File(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func crlf(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") }

func show(v *Value) string {
	switch {
	case v == nil:
		return "-"
	case v.Form == Invalid:
		return "?"
	case v.Form == ParamRef:
		return "$" + v.Text
	case v.Form == Scalar:
		return "<" + v.Text + ">"
	}
	items := make([]string, len(v.Items))
	for i, item := range v.Items {
		items[i] = show(item)
	}
	return fmt.Sprint(items)
}

func showInputs(inputs []Input) string {
	text := ""
	for _, input := range inputs {
		text += " " + input.Name + "=" + show(input.Value)
	}
	return text
}

func optional[T any](value *T) string {
	if value == nil {
		return "-"
	}
	return fmt.Sprint(*value)
}

// meaning prints all that a graph says, less its description and places.
func meaning(g *Graph) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%dx%dx%d seed=%v tile=%v samples=%d\n", g.Width, g.Height, g.Slices, g.Seed, g.Tile, g.Samples)
	for _, p := range g.Params {
		fmt.Fprintf(&b, "param %s %s %s..%s %q %v\n", p.Name, show(p.Default), optional(p.Min), optional(p.Max), p.Doc, p.Choices)
	}
	for _, p := range g.Presets {
		fmt.Fprintf(&b, "preset %s%s\n", p.Name, showInputs(p.Values))
	}
	for _, n := range g.Nodes {
		fmt.Fprintf(&b, "node %s %s %s at=%s seed=%s tile=%s%s\n", n.Name, show(n.Type), show(n.Expr), show(n.At), show(n.Seed), optional(n.Tile), showInputs(n.Inputs))
	}
	for _, o := range g.Outputs {
		fmt.Fprintf(&b, "output %s %s %q %d %d\n", o.Name, show(o.Value), o.Space, o.Depth, o.Channels)
	}
	return b.String()
}
