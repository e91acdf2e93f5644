package sheet

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
)

var (
	wholeRange = regexp.MustCompile(`^(-?\d{1,9})\s*\.\.\s*(-?\d{1,9})$`)
	anyRange   = regexp.MustCompile(`^[-\d.\s]*\.\.[-\d.\s]*$`)
)

// ParseList reads values with commas between them. A comma within brackets or quotes belongs to its
// value, and 1..5 stands for the whole numbers from 1 to 5.
func ParseList(text string) (values []string, err error) {
	for _, item := range splitList(text) {
		item = strings.TrimSpace(item)
		switch ends := wholeRange.FindStringSubmatch(item); {
		case item == "":
			return nil, fmt.Errorf("%q has an empty value", text)
		case ends != nil:
			first, _ := strconv.Atoi(ends[1]) // the pattern takes only what fits
			last, _ := strconv.Atoi(ends[2])
			if first > last {
				return nil, diag.Errorf(diag.Pos{}, "the range %s runs backwards", item).WithFix("write %d..%d", last, first)
			}
			for n := first; n <= last && len(values) <= limits.SheetCells; n++ {
				values = append(values, strconv.Itoa(n))
			}
		case anyRange.MatchString(item):
			return nil, diag.Errorf(diag.Pos{}, "%s is not a range of whole numbers, such as 1..5", item).WithFix("list other values with commas: 0.2,0.5,0.8")
		default:
			values = append(values, item)
		}
		if len(values) > limits.SheetCells {
			return nil, errTooManyCells
		}
	}
	return values, nil
}

func splitList(text string) (items []string) {
	var quote rune
	depth, start := 0, 0
	for i, r := range text {
		switch {
		case quote != 0:
			if r == quote {
				quote = 0
			}
		case r == '"' || r == '\'' && (depth > 0 || strings.TrimSpace(text[start:i]) == ""): // not an apostrophe
			quote = r
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case r == ',' && depth <= 0:
			items, start = append(items, text[start:i]), i+1
		}
	}
	return append(items, text[start:])
}
