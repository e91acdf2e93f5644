package formula

import (
	"fmt"
	"strings"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// ConditionFix says how a choice between two values is written.
const ConditionFix = "write condition ? a : b"

// foreignWords are other languages' keywords. Those that CEL does not reserve can still be names.
var foreignWords = map[string]string{
	"and": "write &&", "or": "write ||", "not": "write !", "xor": "write !=", "mod": "write %",
	"if": ConditionFix, "then": ConditionFix, "else": ConditionFix,
}

// syntax checks the order of tokens before cel-go sees them, since its messages name grammar
// rules and not the fix, and since it is slow to refuse deep nesting.
type syntax struct {
	*reader
	open      []opener
	wantValue bool
	last      token
}

// opener is a bracket, or a ? that waits for its colon.
type opener struct {
	token
	commas bool // it holds a list of arguments or components
}

// checkSyntax reports the first syntax error, and drops each unary plus.
func (r *reader) checkSyntax() {
	if len(r.tokens) == 0 {
		r.report(Span{0, len(r.text)}, "the expression is empty", "write a number, a name or a formula")
		return
	}
	s := syntax{reader: r, wantValue: true}
	kept := r.tokens[:0]
	for _, t := range r.tokens {
		afterSign := s.last.is("+") || s.last.is("-") || s.last.is(".")
		switch {
		case s.wantValue && t.is("+") && !afterSign:
			s.last = t
			continue
		case s.wantValue:
			s.value(t)
		default:
			s.operator(t)
		}
		if len(r.problems) > 0 {
			return
		}
		s.last, kept = t, append(kept, t)
	}
	r.tokens = kept
	switch {
	case s.last.is("%") && s.wantValue:
		s.report(s.last.span(), `a value is missing after "%"`, "% is the remainder; write a percentage as a fraction, such as 0.5")
	case s.wantValue:
		s.report(s.last.span(), fmt.Sprintf("a value is missing after %q", s.last.text), "")
	case len(s.open) > 0:
		s.unclosed()
	}
}

func (s *syntax) innermost() opener {
	if len(s.open) == 0 {
		return opener{}
	}
	return s.open[len(s.open)-1]
}

func (s *syntax) push(t token, commas bool) {
	if s.open = append(s.open, opener{t, commas}); len(s.open) > limits.ExpressionDepth {
		s.refuseDepth(t.span())
	}
	s.wantValue = true
}

func (s *syntax) unclosed() {
	switch open := s.innermost(); open.text {
	case "?":
		s.report(open.span(), `this "?" has no ":"`, ConditionFix)
	case "(":
		s.report(open.span(), `this "(" is never closed`, `add ")"`)
	default:
		s.report(open.span(), `this "[" is never closed`, `add "]"`)
	}
}

// value takes a token where a value must start.
func (s *syntax) value(t token) {
	switch {
	case s.last.is("."):
		if t.class != word || t.isBool() || t.text == "null" {
			s.report(t.span(), `a field's name must follow "."`, "")
		}
		s.wantValue = false
	case t.class == word && !t.isBool() && graphfile.IsReserved(t.text):
		s.report(t.span(), fmt.Sprintf("%q is a reserved word", t.text), foreignWords[t.text])
	case t.class != symbol:
		s.wantValue = false
	case t.is("("), t.is("["):
		s.push(t, t.is("["))
	case t.is("-"), t.is("!"):
	case t.is(")") && s.last.is("(") && s.innermost().commas,
		t.is("]") && (s.last.is("[") || s.last.is(",")) && s.innermost().commas:
		s.close(t)
	default:
		s.report(t.span(), fmt.Sprintf("a value is missing before %q", t.text), "")
	}
}

// operator takes a token that follows a value.
func (s *syntax) operator(t token) {
	s.wantValue = true
	switch {
	case t.is("(") && s.last.class == word && !s.last.isBool():
		s.push(t, true)
	case t.class != symbol, t.is("("), t.is("!"):
		s.missingOperator(t)
	case t.is("["):
		s.push(t, false)
	case t.is(")"), t.is("]"):
		s.close(t)
	case t.is("?") && s.innermost().is("?"):
		s.report(t.span(), `a condition between "?" and ":" needs parentheses`, "write a ? (b ? c : d) : e")
	case t.is("?"):
		s.push(t, false)
	case t.is(":") && s.innermost().is("?"):
		s.open = s.open[:len(s.open)-1]
	case t.is(":"):
		s.report(t.span(), `this ":" has no "?"`, ConditionFix)
	case t.is(",") && !s.innermost().commas:
		s.strayComma(t)
	}
}

func (s *syntax) close(t token) {
	switch open := s.innermost(); {
	case open.is("(") && t.is(")"), open.is("[") && t.is("]"):
		s.open, s.wantValue = s.open[:len(s.open)-1], false
	case len(s.open) > 0:
		s.unclosed()
	default:
		s.report(t.span(), fmt.Sprintf("this %q closes nothing", t.text), "remove it")
	}
}

func (s *syntax) strayComma(t token) {
	after := s.text[t.end():]
	digits := after[:prefixLength(after, isDigit)]
	switch {
	case s.last.class == numeral && s.last.end() == t.offset && digits != "" && !strings.Contains(s.last.text, "."):
		s.problems.Add(s.locate.Fault(t.span(), "a number takes a decimal point, not a comma", "write "+Shown(s.last.text+"."+digits)).WithEdit("."))
	case s.innermost().is("?"):
		s.unclosed()
	default:
		s.report(t.span(), `unexpected ","`, "a vector is written [x, y] or vec2(x, y)")
	}
}

func (s *syntax) missingOperator(t token) {
	before, after := Shown(s.last.text), Shown(t.text)
	message := fmt.Sprintf("an operator is missing between %q and %q", before, after)
	touching := s.last.class == numeral && s.last.end() == t.offset
	switch {
	case s.last.text == "not":
		s.report(s.last.span(), `"not" is not an operator`, foreignWords["not"])
	case touching && t.text == "f":
		s.report(t.span(), "a number takes no suffix", "write "+before)
	case touching && t.text == "px":
		s.report(t.span(), "lengths are fractions of the image's width, not pixels", "divide by the width that you have in mind: "+before+" / 1024")
	case touching && strings.HasPrefix(t.text, "_"):
		s.report(t.span(), "a number takes no separators", "write "+before+strings.ReplaceAll(after, "_", ""))
	case touching && t.class == word:
		s.report(t.span(), message, fmt.Sprintf("write %s * %s", before, after))
	case foreignWords[strings.ToLower(t.text)] != "":
		s.foreign(t.span(), t.text, foreignWords[strings.ToLower(t.text)])
	case s.innermost().commas:
		s.report(t.span(), message, "add a comma, or an operator such as *")
	default:
		s.report(t.span(), message, "add one, such as *")
	}
}
