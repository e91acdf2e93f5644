package jit

import (
	"encoding/binary"
	"regexp"
)

// signatureAllowsCode reports whether a macOS process, with these code-signing flags and this list
// of entitlements, may run memory that it has written.
func signatureAllowsCode(flags, entitlements []byte) bool {
	const hardenedRuntime = 0x10000
	const granted = `<key>com\.apple\.security\.cs\.(allow-unsigned-executable-memory|disable-executable-page-protection)</key>\s*<true\s*/>`
	return binary.LittleEndian.Uint32(flags)&hardenedRuntime == 0 || regexp.MustCompile(granted).Match(entitlements)
}
