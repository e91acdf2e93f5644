package platformtest

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

const module = "github.com/texgraph/texgraph/"

// mayVary lists the functions, by the start of their names, whose results reach no texture or mesh.
var mayVary = []string{
	"internal/lang/compile.(*lowering).tooLarge", // a message
}

// varying matches a fused multiply-add, and a call of a math function whose last bit depends on
// the processor.
var varying = regexp.MustCompile(`\tFN?M(ADD|SUB)[SD] |\tCALL math\.(?i:(arch)?(a?(sin|cos|tan)|exp|log|pow\(|hypot|cbrt|erf|gamma))`)

// varyingCode returns the lines of source that compile to such code, in the functions that match.
func varyingCode(t *testing.T, program, functions string) (found []string) {
	function := ""
	for line := range strings.Lines(string(host.goTool(t, "tool", "objdump", "-s", functions, program))) {
		if header, ok := strings.CutPrefix(line, "TEXT "); ok {
			function = strings.TrimPrefix(header, module)
		} else if varying.MatchString(line) && !slices.ContainsFunc(mayVary, func(name string) bool { return strings.HasPrefix(function, name) }) {
			fields := strings.Fields(line)
			found = append(found, strings.Fields(function)[0]+" "+fields[0]+": "+strings.Join(fields[3:], " "))
		}
	}
	return found
}

// Comparing pictures finds a fused product only if some graph happens to show it. This finds them
// all, in the build for the processor on which Go fuses most.
func TestNothingFusedReachesAFile(t *testing.T) {
	needs.Minutes(t)
	program := arm64.build(t)
	if found := varyingCode(t, program, `^(main\.|`+module+`)`); len(found) > 0 {
		t.Errorf("write each product as float32(a*b) or float64(a*b), and use no math.Sin, Exp, Log or Pow:\n%s", strings.Join(found, "\n"))
	}
	control := strings.Join(varyingCode(t, program, `^math\.`), "\n")
	if !strings.Contains(control, "FMADDD") || !strings.Contains(control, "CALL") {
		t.Errorf("the search misses what package math is known to hold:\n%s", control)
	}
}
