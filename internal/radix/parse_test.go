package radix

import "testing"

func TestEveryByteAtEveryPlace(t *testing.T) {
	for i := range 256 * 17 {
		text := []byte("99999999900000000")
		text[i/256] = byte(i)
		if _, err := Parse("1"+string(text), 10); (err == nil) != ('0' <= byte(i) && byte(i) <= '9') {
			t.Fatalf("%q gives %v", text, err)
		}
	}
}
