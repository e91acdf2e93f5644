// Package compat tests the two promises of a release against the files in testdata/v1: programs
// keep working, and what users stored keeps its meaning. It uses only the public API and the command.
package compat
