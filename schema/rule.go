package schema

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// rule is a JSON Schema. EnumDescriptions and PatternError are editors' extensions.
type rule struct {
	Schema           string            `json:"$schema,omitempty"`
	Ref              string            `json:"$ref,omitempty"`
	Title            string            `json:"title,omitempty"`
	Description      string            `json:"description,omitempty"`
	Type             types             `json:"type,omitempty"`
	Default          json.RawMessage   `json:"default,omitempty"`
	Examples         []json.RawMessage `json:"examples,omitempty"`
	Enum             []json.RawMessage `json:"enum,omitempty"`
	EnumDescriptions []string          `json:"enumDescriptions,omitempty"`
	Pattern          string            `json:"pattern,omitempty"`
	PatternError     string            `json:"patternErrorMessage,omitempty"`
	Minimum          *int              `json:"minimum,omitempty"`
	Maximum          *int              `json:"maximum,omitempty"`
	Items            *rule             `json:"items,omitempty"`
	MinItems         int               `json:"minItems,omitempty"`
	MaxItems         int               `json:"maxItems,omitempty"`
	Required         []string          `json:"required,omitempty"`
	MinProperties    int               `json:"minProperties,omitempty"`
	MaxProperties    int               `json:"maxProperties,omitempty"`
	Properties       properties        `json:"properties,omitempty"`
	Additional       *rule             `json:"additionalProperties,omitempty"`
	AllOf            []*rule           `json:"allOf,omitempty"`
	AnyOf            []*rule           `json:"anyOf,omitempty"`
	If               *rule             `json:"if,omitempty"`
	Then             *rule             `json:"then,omitempty"`
	Else             *rule             `json:"else,omitempty"`
	Definitions      properties        `json:"definitions,omitempty"`
}

type (
	properties map[string]*rule
	types      []string
)

var (
	scalar   = types{"string", "number", "boolean"}
	prose    = types{"string", "number", "boolean", "null"}
	anyValue = types{"string", "number", "boolean", "array", "object"}

	// never is the schema that nothing matches.
	never = new(rule)
)

func (r *rule) MarshalJSON() ([]byte, error) {
	if r == never {
		return []byte("false"), nil
	}
	type plain rule
	return json.Marshal((*plain)(r))
}

func literal[T string | int | bool](v T) json.RawMessage {
	text, _ := json.Marshal(v) // these types cannot fail
	return text
}

func ref(name string) *rule { return &rule{Ref: "#/definitions/" + name} }

// object allows no keys but the given ones.
func object(keys properties, required ...string) *rule {
	return &rule{Properties: keys, Required: required, Additional: never}
}

// expression takes any value. A $ref would hide a description beside it, so it stands in an allOf.
func expression(description string) *rule {
	return &rule{Description: description, AllOf: []*rule{ref("value")}}
}

// number takes a number in quotes too, as graph files do.
func number(description string) *rule {
	return &rule{Description: description, Type: types{"number", "string"}, Pattern: `^[-+]?[\d.]+([eE][-+]?\d+)?$`, PatternError: "Write a number."}
}

func whole(description string, least, most int) *rule {
	return &rule{Description: description, Type: types{"integer", "string"}, Minimum: &least, Maximum: &most, Pattern: `^\d+$`, PatternError: "Write a whole number."}
}

// flag is no anyOf, whose hover text yaml-language-server would join with stray bars.
var flagWords = []string{"true", "false", "yes", "no", "on", "off", "0", "1"}

func flag(description string) *rule {
	return &rule{
		Description: description, Type: types{"boolean", "string", "integer"}, Minimum: new(0), Maximum: new(1),
		Pattern: "^" + anyCase(flagWords...) + "$", PatternError: "Write true or false.",
	}
}

// tileKey is a flag that also takes the name of one axis.
func tileKey(description string) *rule {
	r := flag(description + " u or v repeats along that axis alone.")
	r.Pattern, r.PatternError = "^"+anyCase(append([]string{"u", "v"}, flagWords...)...)+"$", "Write true, false, u or v."
	return r
}

// words offers some words, and takes them in any case.
func words(description string, choices ...string) *rule {
	offered := new(rule)
	for _, choice := range choices {
		if json.Valid([]byte(choice)) { // YAML reads it as a number or a bool
			offered.Enum = append(offered.Enum, json.RawMessage(choice))
		} else {
			offered.Enum = append(offered.Enum, literal(choice))
		}
	}
	return &rule{Description: description, AnyOf: []*rule{offered, {
		Type: types{"string"}, Pattern: "^" + anyCase(choices...) + "$", PatternError: "Write one of " + strings.Join(choices, ", ") + ".",
	}}}
}

// anyCase returns a pattern for any of the words. A schema's patterns have no flag for case.
func anyCase(words ...string) string {
	patterns := make([]string, len(words))
	for i, word := range words {
		for _, c := range word {
			if lower, upper := unicode.ToLower(c), unicode.ToUpper(c); lower != upper {
				patterns[i] += fmt.Sprintf("[%c%c]", lower, upper)
			} else {
				patterns[i] += regexp.QuoteMeta(string(c))
			}
		}
	}
	return "(" + strings.Join(patterns, "|") + ")"
}
