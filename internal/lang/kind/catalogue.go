package kind

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// The families, in the order of the node reference.
const (
	Noises     = "noise"
	Patterns   = "pattern"
	Shapes     = "shape"
	Placement  = "placement"
	Tone       = "tone"
	Surfaces   = "surface"
	Rasters    = "raster"
	Weathering = "weathering"
)

// Families lists the built-in families in order. A studio's own follow them.
var Families = []string{Noises, Patterns, Shapes, Placement, Tone, Surfaces, Rasters, Weathering}

// Catalogue is a set of kinds. It never changes: adding kinds gives a new one, in which they hide
// earlier kinds of the same name. A nil or zero Catalogue is empty.
type Catalogue struct {
	byName map[string]func() *Kind // a kind written as a graph is parsed when it is first needed
}

func (c *Catalogue) entries() map[string]func() *Kind {
	if c == nil {
		return nil
	}
	return c.byName
}

func (c *Catalogue) clone() *Catalogue {
	copied := &Catalogue{byName: map[string]func() *Kind{}}
	maps.Copy(copied.byName, c.entries())
	return copied
}

// With returns the catalogue with a family of kinds that are written in Go.
func (c *Catalogue) With(family string, kinds []Kind) *Catalogue {
	c = c.clone()
	for _, k := range kinds {
		k.Family = family
		c.byName[k.Name] = func() *Kind { return &k }
	}
	return c
}

// Lookup returns the kind with a name, in any case, or nil.
func (c *Catalogue) Lookup(name string) *Kind {
	if load := c.entries()[strings.ToLower(name)]; load != nil {
		return load()
	}
	return nil
}

// Names lists every kind, alphabetically.
func (c *Catalogue) Names() []string { return slices.Sorted(maps.Keys(c.entries())) }

// All returns every kind, by family and then by name.
func (c *Catalogue) All() []*Kind {
	var kinds []*Kind
	for _, name := range c.Names() {
		kinds = append(kinds, c.Lookup(name))
	}
	rank := func(k *Kind) uint { return uint(slices.Index(Families, k.Family)) } // -1 becomes the last
	slices.SortStableFunc(kinds, func(a, b *Kind) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Family, b.Family))
	})
	return kinds
}
