package yamlfile

import (
	"math/rand/v2"
	"strings"
	"testing"
)

var soupPieces = []string{
	"a", "a: ", "b: ", "doc: ", "é", "\n", "\n  ", "\n ", " ", "\t", ":", ": ", "- ", "-", "[", "]", "{", "}", ",", ", ",
	`"`, "'", `"x"`, `\`, `\/`, "#", " #fff", "&x ", "&", "*x", "*", "!", "!!str ", "? ", "|", ">-", "(", ")", "<<: ", "---", "...", "%", "“", "~",
}

// Byte-wise fuzzing seldom strings punctuation together; this does little else.
func TestPunctuationSoup(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		var b strings.Builder
		b.WriteString([]string{"", "a: ", "a: {b: ", "a: ["}[random.IntN(4)])
		for range random.IntN(9) {
			b.WriteString(soupPieces[random.IntN(len(soupPieces))])
		}
		checkText(t, b.String())
	}
}
