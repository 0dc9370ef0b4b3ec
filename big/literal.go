package big

import (
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"example.com/dkss"
	"example.com/dkss/internal/radix"
)

// A literal is the value of a number with a point or an exponent: ±digits·2^twos·5^fives.
type literal struct {
	negative    bool
	digits      *big.Int
	twos, fives int64
	base        int
}

// parseLiteral reads the syntax of [math/big.Float.Parse], without the infinities.
func parseLiteral(s string, base int) (l literal, ok bool) {
	sign, s := cutSign(s)
	l.negative, l.base = sign == "-", base
	if base == 0 {
		l.base = 10
		if len(s) > 2 && s[0] == '0' && radix.PrefixBase(rune(s[1])) != 0 {
			if l.base, s = radix.PrefixBase(rune(s[1])), s[2:]; s[0] == '_' {
				s = "0" + s // an underscore may follow the prefix
			}
		}
	}
	marks := "pPeE"
	if l.base == 16 {
		marks = "pP"
	}
	if at := strings.IndexAny(s, marks); at >= 0 {
		sign, digits := cutSign(s[at+1:])
		exponent, err := strconv.ParseInt(sign+ungroup(digits, base), 10, 64)
		if err != nil {
			return l, false
		}
		if l.twos = min(max(exponent, -1<<60), 1<<60); s[at]|0x20 == 'e' {
			l.fives = l.twos
		}
		s = s[:at]
	}
	whole, fraction, _ := strings.Cut(s, ".")
	fraction = ungroup(fraction, base)
	l.twos -= int64(len(fraction)) * int64(bits.TrailingZeros(uint(l.base)))
	if l.base == 10 {
		l.fives -= int64(len(fraction))
	}
	l.digits, ok = dkss.SetString(new(big.Int), "+"+ungroup(whole, base)+fraction, l.base)
	return l, ok
}

func cutSign(s string) (sign, rest string) {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[:1], s[1:]
	}
	return "", s
}

// ungroup removes the underscores of digits, if the base allows them and each stands between two digits.
func ungroup(digits string, base int) string {
	if base != 0 || radix.StrayUnderscore(digits) {
		return digits
	}
	return strings.ReplaceAll(digits, "_", "")
}

// shortLiteral reports whether s has few characters, and no exponent of four digits or more.
func shortLiteral(s string) bool {
	if len(s) >= handover.characters {
		return false
	}
	at := len(s) - 1
	for at > 0 && ('0' <= s[at] && s[at] <= '9' || s[at] == '-' || s[at] == '+') {
		at--
	}
	return len(s)-at <= 4 || s[at]|0x20 != 'e' && s[at]|0x20 != 'p'
}

// abridge shortens a malformed number and keeps its first fault, so that math/big finds that
// quickly. Far into a run of decimal digits, it drops those that the run has had before.
func abridge(s string) string {
	var short []byte
	run, seen := 0, 0
	for _, c := range []byte(s) {
		if c < '0' || c > '9' {
			run, seen = 0, 0
		} else if run++; run > 100 && seen>>(c-'0')&1 != 0 {
			continue
		} else {
			seen |= 1 << (c - '0')
		}
		short = append(short, c)
	}
	return string(short)
}
