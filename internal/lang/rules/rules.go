// Package rules lists all that differs between the versions of the graph format. Code asks whether a
// Rule holds, and never for a version's number.
package rules

// Rule is one way in which version 2 differs from version 1.
type Rule uint8

// The rules. A node follows the file that holds it, an at the file that writes it, and a built-in kind
// its caller. Bleeding, EmissionStrength and Mips follow the file being rendered.
const (
	OwnTiling Rule = iota
	TurnedNormals
	Footprints
	Borders
	Slices
	AgreeingMaps
	AlphaWeights
	Bleeding
	OpacityOnce
	EmissionStrength
	LayerNormals
	Mips
	AnySize
	count
)

var summaries = [count]string{
	OwnTiling:        "a subgraph that says tile keeps tiling",
	TurnedNormals:    "a normal turns with at, and keeps its steepness",
	Footprints:       "a stored field or image that is drawn smaller is filtered",
	Borders:          "nothing leaks in at the border of a graph that does not tile",
	Slices:           "raster nodes run at the w being rendered",
	AgreeingMaps:     "a material's stored and live maps agree",
	AlphaWeights:     "ramp and layer weight colors by their alpha",
	Bleeding:         "clear texels take the color of those nearby",
	OpacityOnce:      "a scattered material's opacity counts once",
	EmissionStrength: "a target carries emission above 1 as a strength",
	LayerNormals:     "layer takes a missing normal from the height",
	Mips:             "mips keep roughness and coverage",
	AnySize:          "ambient occlusion and flood_fill's ids do not drift with the size",
}

// String says what the rule does, as a clause.
func (r Rule) String() string { return summaries[r] }

// All lists the rules.
func All() []Rule {
	all := make([]Rule, count)
	for i := range all {
		all[i] = Rule(i)
	}
	return all
}

// Set is the rules that hold. The zero Set is version 1.
type Set uint16

// Of returns the rules of a format version.
func Of(version int) Set {
	if version < 2 {
		return 0
	}
	return 1<<count - 1
}

// Has reports whether a rule holds.
func (s Set) Has(r Rule) bool { return s&(1<<r) != 0 }

// With returns the set with one more rule.
func (s Set) With(r Rule) Set { return s | 1<<r }

// Without returns the set less some rules.
func (s Set) Without(rules ...Rule) Set {
	for _, r := range rules {
		s &^= 1 << r
	}
	return s
}
