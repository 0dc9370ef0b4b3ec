package scratch

import "testing"

// A machine has some memory, and counts as free whatever the test has not said to be touched.
type machine struct{ size, touched int64 }

const mebibyte = 1 << 20

func newMachine(t *testing.T) *machine {
	m := &machine{size: 160 * mebibyte}
	GiveBackIdle()
	free = func() int64 { return m.size - m.touched }
	t.Cleanup(func() {
		free = unused
		GiveBackIdle()
	})
	return m
}

func (m *machine) mustHaveRoom(t *testing.T, when string, mebibytes int64) {
	t.Helper()
	if got := Room(m.size); got != mebibytes*mebibyte {
		t.Errorf("%s, there is room for %d MiB, want %d", when, got/mebibyte, mebibytes)
	}
}

func TestAccount(t *testing.T) {
	m := newMachine(t)
	m.mustHaveRoom(t, "at first", 140)
	Reserve(60 * mebibyte)
	m.mustHaveRoom(t, "beside an idle region", 140)

	b := Get(48 * mebibyte / wordSize)
	m.mustHaveRoom(t, "beside an untouched loan", 92)
	m.touched = b.Bytes()
	m.mustHaveRoom(t, "beside a touched loan", 92)
	c := NewClaim(40 * mebibyte)
	m.mustHaveRoom(t, "beside that and a claim", 52)
	m.touched += 16 * mebibyte
	m.mustHaveRoom(t, "once the program has taken more", 38)

	c.End()
	b.Release()
	m.touched = 0
	m.mustHaveRoom(t, "at the end", 140)
}

func TestFreeMemoryIsGrantedOnce(t *testing.T) {
	newMachine(t)
	for _, want := range []Claim{96, 44, 6} { // the last is a sixteenth
		c := NewClaim(96 * mebibyte)
		defer c.End()
		if c != want*mebibyte {
			t.Errorf("%d MiB are granted, want %d", c/mebibyte, want)
		}
	}
}
