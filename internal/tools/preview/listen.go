package preview

import (
	"cmp"
	"fmt"
	"net"
	"strconv"
	"strings"
)

const loopback = "127.0.0.1"

// Address is where to listen. The zero Address is the usual port on loopback, or a free one if
// that is taken.
type Address struct{ Host, Port string }

// UsualPort lets a page that was left open find a preview that is started again.
const UsualPort = "7428"

// ParseAddress reads HOST:PORT, :PORT or PORT. Without a host it means loopback.
func ParseAddress(text string) (Address, error) {
	host, port := "", text
	if strings.Contains(text, ":") {
		host, port, _ = net.SplitHostPort(text)
	}
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return Address{}, fmt.Errorf("%q is not PORT or HOST:PORT, as in 8080 or localhost:8080", text)
	}
	return Address{host, port}, nil
}

// Listener is an open port.
type Listener struct {
	net.Listener
	URL    string // of the page
	Public bool   // other machines can reach it
}

// Listen opens the port.
func (a Address) Listen() (*Listener, error) {
	host := cmp.Or(a.Host, loopback)
	l, err := net.Listen("tcp", net.JoinHostPort(host, cmp.Or(a.Port, UsualPort)))
	if err != nil && a.Port == "" {
		l, err = net.Listen("tcp", net.JoinHostPort(host, "0"))
	}
	if err != nil {
		return nil, err
	}
	bound := l.Addr().(*net.TCPAddr)
	if bound.IP.IsUnspecified() {
		host = loopback
	}
	return &Listener{l, "http://" + net.JoinHostPort(host, strconv.Itoa(bound.Port)) + "/", !bound.IP.IsLoopback()}, nil
}
