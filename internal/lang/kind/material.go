package kind

import (
	"strings"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// AsMaterial returns a record with each of its maps as that map's type, or reports why it is no material.
// What names it in messages.
func AsMaterial(b *ir.Builder, r value.Record, pos diag.Pos, what string, report func(diag.Problem)) value.Record {
	if !material.Is(r) {
		if v, _ := r.Bare(); r.Names() != nil {
			report(diag.Errorf(pos, "%s must be a material, but its fields are %s", what, diag.Shorten(strings.Join(r.Names(), ", "), 80)).
				WithFix("a material has one of the maps %s", strings.Join(material.Names(), ", ")))
		} else if v.Type != value.Invalid {
			report(diag.Errorf(pos, "%s must be a whole material, not one %s", what, v.Type).WithFix("bundle its maps with {type: material}"))
		}
		return value.Record{}
	}
	return r.WithNamedFields(func(name string, field value.Record) value.Record {
		m, isMap := material.Lookup(name)
		if !isMap {
			return field
		}
		v, _ := field.Bare()
		v = v.Numeric(b)
		converted, ok := v.Convert(m.Type)
		if !ok && v.Type != value.Invalid {
			report(Mismatch(pos, what+"."+m.Name, v.Type, m.Type))
		}
		return value.Plain(converted)
	})
}

// Material returns an input that must be a whole material.
func (c *Call) Material(name string) value.Record {
	arg := c.Arg(name)
	if arg == nil {
		*c.failed = true
		return value.Record{}
	}
	r := AsMaterial(c.B, arg.Record(), arg.Pos(), name, c.Report)
	*c.failed = *c.failed || r.Names() == nil
	return r
}
