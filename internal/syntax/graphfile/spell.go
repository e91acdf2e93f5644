package graphfile

import (
	"strconv"
	"strings"
)

// String returns the value as ParseValue takes it, or "" if there is none.
func (v *Value) String() string {
	if v == nil {
		return ""
	}
	switch v.Form {
	case ParamRef:
		return "{param: " + v.Text + "}"
	case List:
		items := make([]string, len(v.Items))
		for i, item := range v.Items {
			if items[i] = item.String(); item.Form == Scalar && strings.ContainsAny(item.Text, "#,:?[]{}'\"!&*|>%@`\\\n") {
				items[i] = strconv.Quote(item.Text)
			}
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	return v.Text
}

// Spell is String for a value of the param. A path or a text gets the quotes that keep it as it stands.
func (p *Param) Spell(v *Value) string {
	if v == nil || v.Form != Scalar || !p.IsWord() {
		return v.String()
	}
	for _, quote := range []string{"", "'", `"`} {
		if again, err := ParseValue(p.Name, quote+v.Text+quote); err == nil && again.Form == Scalar && again.Text == v.Text {
			return quote + v.Text + quote
		}
	}
	return v.Text
}
