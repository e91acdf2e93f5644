package jit

import (
	"encoding/binary"
	"testing"
)

func TestSignatureAllowsCode(t *testing.T) {
	const linkerSigned, hardened = 0x22020201, 0x22011301
	entitlement := func(name, value string) string {
		return "\xfa\xde\x71\x71\x00\x00\x01\x00<plist><dict>\n\t<key>com.apple.security.cs." + name + "</key>\n\t<" + value + "/>\n</dict></plist>\x00\x00"
	}
	for _, c := range []struct {
		flags        uint32
		entitlements string
		want         bool
	}{
		{0, "", true},
		{linkerSigned, "", true},
		{hardened, "", false},
		{hardened, entitlement("allow-jit", "true"), false}, // it covers only MAP_JIT
		{hardened, entitlement("allow-unsigned-executable-memory", "false"), false},
		{hardened, entitlement("allow-unsigned-executable-memory", "true"), true},
		{hardened, entitlement("disable-executable-page-protection", "true"), true},
	} {
		if got := signatureAllowsCode(binary.LittleEndian.AppendUint32(nil, c.flags), []byte(c.entitlements)); got != c.want {
			t.Errorf("flags %#x and %q give %v", c.flags, c.entitlements, got)
		}
	}
}
