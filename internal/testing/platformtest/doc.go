// Package platformtest holds the tests that build texgraph for other processors and systems, and
// compare what it writes there. docs/platforms.md says how to run them.
package platformtest
