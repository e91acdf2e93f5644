package value

import "slices"

// Record is what a name stands for: a plain value, or named fields that are lowered on demand.
// The zero Record is a plain Invalid value.
type Record struct {
	plain  Value
	fields *fields
}

type fields struct {
	names []string
	lower func(index int) Record
	done  []*Record
	bare  bool

	physical func() Physical
	complete bool
}

// Physical is how large a material is, and where it ends. A part that nothing declares is 0.
type Physical struct {
	Width  float32 // across the picture, in metres
	Relief float32 // from height 0 to 1, in widths
	// Assumed says that the Relief only follows from the default, and that no file has declared it.
	Assumed bool
	Cutoff  float32 // the least opacity that shows, if it is a cut-out
}

// Plain returns a Record without fields.
func Plain(v Value) Record { return Record{plain: v} }

// Fields returns a Record whose bare value is that of its first field. Lower is called at most
// once for each field.
func Fields(names []string, lower func(index int) Record) Record {
	return Record{fields: &fields{names: names, lower: lower, done: make([]*Record, len(names)), bare: true}}
}

// Group returns a Record that has fields but no bare value, such as `surface`.
func Group(names []string, lower func(index int) Record) Record {
	r := Fields(names, lower)
	r.fields.bare = false
	return r
}

// WithFields returns a Record like r, which has fields, with each passed through change when it is lowered.
func (r Record) WithFields(change func(Record) Record) Record {
	return r.WithNamedFields(func(_ string, field Record) Record { return change(field) })
}

// WithNamedFields is WithFields, for a change that depends on the field's name.
func (r Record) WithNamedFields(change func(name string, field Record) Record) Record {
	changed := Fields(r.Names(), func(i int) Record {
		field, _ := r.Field(r.Names()[i])
		return change(r.Names()[i], field)
	})
	changed.fields.bare, changed.fields.physical, changed.fields.complete = r.fields.bare, r.fields.physical, r.fields.complete
	return changed
}

// Sized returns r with a size, which is worked out when it is asked for. A plain value has none.
func (r Record) Sized(physical func() Physical) Record {
	return r.marked(func(f *fields) { f.physical = physical })
}

// Physical returns the size that the record was given.
func (r Record) Physical() Physical {
	if r.fields == nil || r.fields.physical == nil {
		return Physical{}
	}
	return r.fields.physical()
}

// Completed returns r as a material whose missing maps can be read, as their defaults.
func (r Record) Completed() Record { return r.marked(func(f *fields) { f.complete = true }) }

// IsComplete reports whether the record was Completed.
func (r Record) IsComplete() bool { return r.fields != nil && r.fields.complete }

func (r Record) marked(mark func(*fields)) Record {
	if r.fields != nil {
		r.fields = new(*r.fields) // what has been lowered stays shared
		mark(r.fields)
	}
	return r
}

// Has reports whether there is a field with a name.
func (r Record) Has(name string) bool { return slices.Contains(r.Names(), name) }

// Names returns the fields' names.
func (r Record) Names() []string {
	if r.fields == nil {
		return nil
	}
	return r.fields.names
}

// Field returns the field with a name, if there is one.
func (r Record) Field(name string) (Record, bool) {
	i := slices.Index(r.Names(), name)
	if i < 0 {
		return Record{}, false
	}
	if r.fields.done[i] == nil {
		field := r.fields.lower(i)
		r.fields.done[i] = &field
	}
	return *r.fields.done[i], true
}

// Bare returns the value that the name alone stands for. A Group has none.
func (r Record) Bare() (Value, bool) {
	if r.fields == nil {
		return r.plain, true
	}
	if !r.fields.bare {
		return Value{}, false
	}
	first, _ := r.Field(r.fields.names[0])
	return first.Bare()
}
