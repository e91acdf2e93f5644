package graphs_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

const grungeWidth = 96

// grungeMarks renders a style in a tiling picture that is not square.
func grungeMarks(t *testing.T, style, keys string) (values []float32) {
	t.Helper()
	m := rendertest.Image(t, "texgraph: 2\ntile: true\nsize: [3, 2]\n"+rendertest.LoneNode("type: grunge, style: "+style+", "+keys), grungeWidth)
	for y := range m.Height {
		values = append(values, m.Row(0, y)...)
	}
	return values
}

// meanGap is the mean difference between two lists of values.
func meanGap(x, y []float32) (gap float64) {
	for i := range x {
		gap += math.Abs(float64(x[i] - y[i]))
	}
	return gap / float64(len(x))
}

func TestEveryGrungeStyleObeysTheSameInputs(t *testing.T) {
	styles := rendertest.Kinds().Lookup("grunge").Input("style").Choices
	if len(styles) < 10 {
		t.Errorf("the styles are only %v", styles)
	}
	var earlier [][]float32
	for _, style := range styles {
		clean, usual := make([]float32, grungeWidth*grungeWidth*2/3), grungeMarks(t, style, "amount: 0.5")
		mean := meanGap(usual, clean)
		if low, high := slices.Min(usual), slices.Max(usual); low < 0 || low > 0.02 || high < 0.25 || high > 1 {
			t.Errorf("%s runs from %v to %v", style, low, high)
		}
		if none := grungeMarks(t, style, "amount: 0, contrast: 0"); !slices.Equal(none, clean) {
			t.Errorf("%s marks at amount 0", style)
		}
		if heavy := meanGap(grungeMarks(t, style, "amount: 0.9"), clean); heavy < 1.3*mean {
			t.Errorf("%s has a mean of %.3f at amount 0.5, and %.3f at 0.9", style, mean, heavy)
		}
		if gap := meanGap(usual, grungeMarks(t, style, "at: 'uv + [1, -1]'")); gap > 0.01*mean {
			t.Errorf("%s differs by %v in the next tile", style, gap)
		}
		for i, other := range append(earlier, grungeMarks(t, style, "seed: 1")) {
			if meanGap(usual, other) < 0.5*mean {
				t.Errorf("%s looks like %s", style, append(styles[:len(earlier):len(earlier)], "itself with another seed")[i])
			}
		}
		earlier = append(earlier, usual)
	}
}

func TestGrungeContrastBendsAboutTheMiddle(t *testing.T) {
	usual, hard, soft := grungeMarks(t, "clouds", "contrast: 0.5"), grungeMarks(t, "clouds", "contrast: 0.9"), grungeMarks(t, "clouds", "contrast: 0.1")
	for i, x := range usual {
		if side := x - 0.5; x > 0.01 && x < 0.99 && side*side > 1e-4 && ((hard[i]-x)*side <= 0 || (soft[i]-x)*side >= 0) {
			t.Fatalf("%v becomes %v at high contrast and %v at low", x, hard[i], soft[i])
		}
	}
}

func TestAnUnknownGrungeStyleIsLocated(t *testing.T) {
	for _, c := range []struct {
		source string
		line   int
	}{
		{rendertest.LoneNode("type: grunge, style: mold"), 2},
		{"params:\n\n  look: mold\n" + rendertest.LoneNode("type: grunge, style: {param: look}"), 3},
	} {
		got := rendertest.Problems(t, c.source, compile.Options{})
		if p := got[0]; len(got) != 1 || p.Pos.Line != c.line || !strings.Contains(p.Fix, "mould") {
			t.Error(c.source, got)
		}
	}
}
