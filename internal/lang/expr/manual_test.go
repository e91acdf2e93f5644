package expr

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestManualListsEveryFunction(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/expressions.md")
	if err != nil {
		t.Fatal(err)
	}
	var table strings.Builder
	for _, f := range Functions() {
		fmt.Fprintf(&table, "| `%s` | %s |\n", f.Signature, f.Help)
	}
	if !strings.Contains(string(manual), "|---|\n"+table.String()+"\n") {
		t.Errorf("the manual's table of functions should be:\n%s", &table)
	}
}
