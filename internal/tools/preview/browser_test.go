package preview

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/solid/view"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func TestInChromium(t *testing.T) {
	browser := startBrowser(t)
	for _, test := range []struct {
		name string
		run  func(context.Context, *testing.T)
	}{
		{"editing, breaking and mending", editBreakAndMend},
		{"controls and saving", controlsAndSaving},
		{"maps and nodes", mapsAndNodes},
		{"finding a node", findANode},
		{"agreeing with view", agreeWithView},
		{"the gallery", searchTheGallery},
	} {
		t.Run(test.name, func(t *testing.T) { test.run(browser, t) })
	}
}

func editBreakAndMend(browser context.Context, t *testing.T) {
	b := serveGraph(t, level(`"#ff0000"`)).visit(browser).withSmallLitView()
	b.untilColor(255, 0, 0)
	b.replace("g.yaml", level(`"#2040c0"`))
	b.untilColor(0x20, 0x40, 0xc0)
	b.settle()
	if lit := colorAt(b.screenshot("#lit canvas"), 0.5, 0.5); lit.B < 2*lit.R {
		t.Errorf("the lit view is %v, not blue", lit)
	}

	b.write("g.yaml", level("nois(p) # <b>bold</b>"))
	b.untilText("#problems", "g.yaml:4:8: ")
	b.untilText("#problems", "out: nois(p) # <b>bold</b>")
	b.click("#problems summary") // folds it away
	b.untilColor(0x20, 0x40, 0xc0)

	b.write("g.yaml", level(`"#00ff00"`))
	b.untilColor(0, 255, 0)
	b.until(`document.querySelector("#problems").hidden`)
}

func controlsAndSaving(browser context.Context, t *testing.T) {
	const text = `texgraph: 1
size: 8
params:
  gain: {default: 0.5, min: 0, max: 1}  # halfway
  tint: "#ffffff"
  mode: modulate
presets: {red: {tint: "#ff0000"}}
nodes: {mixed: {type: env_combine, fragment: gain, texture: tint, mode: {param: mode}, format: rgb}}
outputs: {out: mixed}
`
	b := serveGraph(t, text).visit(browser).withSmallLitView()
	b.untilColor(188, 188, 188)
	b.enter("#preset", "red")
	b.untilColor(188, 0, 0)
	b.enter("#param-mode", "add")
	b.untilColor(255, 188, 188)
	b.click("[data-param=mode] .reset")
	b.drag("[data-param=gain] [type=range]", 145, 0)
	b.untilColor(255, 0, 0)
	b.enter("#param-tint", "#1080f0")
	b.untilColor(0x10, 0x80, 0xf0)
	b.click("#seed")
	b.do(chromedp.KeyEvent("\b7\r"))

	b.click("#save")
	b.untilText("#saved", "Saved")
	want := strings.NewReplacer("0.5,", "1,", "#ffffff", "#1080f0", "size: 8\n", "size: 8\nseed: 7\n").Replace(text)
	if got := b.read("g.yaml"); got != want {
		t.Errorf("the file is now\n%s\nwant\n%s", got, want)
	}
	b.settle()
	b.until(`document.querySelector("#save").disabled`)

	// A default that is edited in the file wins over the page's setting.
	b.enter("#param-tint", "#000000")
	b.untilColor(0, 0, 0)
	b.replace("g.yaml", strings.Replace(want, "#1080f0", "#00ff00", 1))
	b.untilColor(0, 255, 0)
}

func mapsAndNodes(browser context.Context, t *testing.T) {
	b := serveGraph(t, `texgraph: 1
size: 3
nodes:
  # Far outside 0..1.
  wide: 600 * v - 300
outputs:
  base_color: "#000000"
  height: wide / 1000 + 0.3 + u / 10
`).visit(browser).withSmallLitView()
	b.click(`#maps [value="output:height"]`)
	b.untilColor(38, 38, 38)
	b.hover("#flat canvas", 0.5, 0.5)
	b.untilText("#readout", "texel 1, 1\n0.35")

	b.click("#tiled")
	b.hover("#flat canvas", 0.52, 0.52)
	b.untilText("#readout", "texel 0, 0\n0.11666")
	b.untilColor(81, 81, 81)
	evaluate[bool](b, `{ const canvas = document.querySelector("#flat canvas"), box = canvas.getBoundingClientRect();
		canvas.dispatchEvent(new WheelEvent("wheel", {deltaY: -1500, clientX: box.x + box.width / 2, clientY: box.y + box.height / 2})) }`)
	b.untilColor(132, 132, 132)
	b.click("#tiled")

	b.click(`#diagram [data-id="node:wide"] image`)
	b.untilText("#inspector", "g.yaml:5")
	b.untilText("#inspector", "# Far outside 0..1.wide: 600 * v - 300")
	b.untilText("#readout", "black is -200, white is 200")
	b.untilColor(0, 0, 0)
}

func findANode(browser context.Context, t *testing.T) {
	text := level("step30") + "nodes:\n  step0: 0.2\n"
	for i := range 30 {
		text += fmt.Sprintf("  step%d: step%d + 0.02\n", i+1, i)
	}
	b := serveGraph(t, text).visit(browser).withSmallLitView()
	inView := func(id string) string {
		return fmt.Sprintf(`((box) => box.contains(document.elementFromPoint(box.getBoundingClientRect().x + 5, box.getBoundingClientRect().y + 5)))(
			document.querySelector('[data-id="%s"]'))`, id)
	}
	b.until("%s && !%s", inView("output:out"), inView("node:step0"))
	b.click("#find")
	b.do(chromedp.KeyEvent("step0\r"))
	b.until("%s && !%s", inView("node:step0"), inView("output:out"))
	b.untilText("#inspector", "g.yaml:6")
	b.untilColor(51, 51, 51)
	b.click("#whole")
	b.until("%s && %s", inView("node:step0"), inView("output:out"))
}

// Between them, these use every property and every way of standing in for one.
const (
	opaqueMaterial = `texgraph: 1
size: 256
tile: true
nodes:
  clouds: {type: fbm, octaves: 2}
  bumps: {type: bump_to_normal, height: clouds, depth: 0.03}
outputs:
  base_color: mix(srgb(0.9, 0.5, 0.2), srgb(0.3, 0.6, 0.9), clouds)
  normal: bumps
  roughness: 0.45 + 0.35 * sin(tau * v)
  metallic: smoothstep(-0.5, 0.5, sin(tau * u))
  ao: 0.5 + 0.5 * clouds
  emissive: rgb(0.2, 0, 0) * smoothstep(0.6, 0.8, clouds)
`
	glassyMaterial = `texgraph: 1
size: [256, 128]
outputs:
  paint: rgb(u, 0.5, v, 0.5 + 0.5 * u)
  height: 0.5 + 0.3 * sin(3 * tau * u) * sin(2 * tau * v)
  opacity: 1 - 0.5 * v
`
)

func agreeWithView(browser context.Context, t *testing.T) {
	b := serveGraph(t, opaqueMaterial).visit(browser)
	evaluate[bool](b, `document.querySelector("#views").style.gridTemplate = "226px / 300px 1fr"; true`) // whole pixels
	compare := func(material, shape string, change func(*view.Options)) {
		t.Helper()
		b.settle()
		evaluate[bool](b, `document.querySelector("#light").hidden = true`)
		got, o := b.screenshot("#lit canvas"), view.Defaults()
		evaluate[bool](b, `document.querySelector("#light").hidden = false`)
		o.Width, o.Height = got.Bounds().Dx(), got.Bounds().Dy()
		change(&o)
		want, _, err := job.View{Options: o, Shape: shape}.Draw(t.Context(), rendertest.Renderer(t, material, compile.Options{}, render.Options{}))
		b.must(err)
		mean, outliers := difference(got, want)
		t.Logf("%s: the mean difference is %.2f levels, and %.2f%% are far off", shape, mean, 100*outliers)
		if mean > 0.7 || outliers > 0.025 { // edges and oblique faces are filtered differently
			t.Errorf("the %s is not as view draws it", shape)
		}
	}
	for _, shape := range []string{"sphere", "cube", "cylinder", "plane"} {
		b.click("#shapes [value=" + shape + "]")
		compare(opaqueMaterial, shape, func(*view.Options) {})
	}

	b.replace("g.yaml", glassyMaterial)
	b.untilText("#maps", "paint")
	b.click("#shapes [value=sphere]")
	b.click("#repeats [value='2']")
	b.click("#light")
	compare(glassyMaterial, "sphere", func(o *view.Options) { o.Tiles, o.Light = 2, view.Angles{} })

	before := b.screenshot("#lit canvas")
	b.drag("#lit canvas", 60, 0)
	b.settle()
	if colorAt(before, 0.6, 0.5) == colorAt(b.screenshot("#lit canvas"), 0.6, 0.5) {
		t.Error("dragging does not turn the sphere")
	}
}

// difference returns the mean difference in 8-bit levels, and the share of values that differ by over 8.
func difference(got image.Image, want *pix.Image) (mean, outliers float64) {
	row, count := make([]byte, 3*want.Width), float64(3*want.Width*want.Height)
	for y := range want.Height {
		pix.QuantiseRow(row, want, y, pix.SRGB, 8)
		for x := range want.Width {
			c := color.NRGBAModel.Convert(got.At(x, y)).(color.NRGBA)
			for i, level := range []uint8{c.R, c.G, c.B} {
				off := math.Abs(float64(level) - float64(row[3*x+i]))
				if mean += off / count; off > 8 {
					outliers += 1 / count
				}
			}
		}
	}
	return mean, outliers
}

func searchTheGallery(browser context.Context, t *testing.T) {
	const markup = "<i>Crème</i> brûlée"
	b := newSite(t, map[string]string{
		"food/top & #1.yaml": level(`"#ffcc00"`) + "description: " + markup + "\n",
		"broken.yaml":        level("nothing"),
	}).serve(".", Options{}).visit(browser)
	b.untilText(".card.broken", "broken")
	b.until(`document.querySelector(".card:not(.broken) img").naturalWidth > 0`)
	b.write("new.yaml", level("1"))
	b.untilText("#status", "3 graphs")

	b.do(chromedp.KeyEvent("CREME top"))
	b.untilText("#status", "1 of 3")
	b.untilText(".card:not([hidden])", markup)
	b.click(".card:not([hidden])")
	b.untilText("#description", markup)
	b.untilColor(0xff, 0xcc, 0)
}
