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
