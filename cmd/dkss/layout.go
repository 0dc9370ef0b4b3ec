package main

import (
	"strings"
)

// A gap is the white space between two runs of digits.
type gap int

const (
	space gap = iota + 1
	tab
	lineBreak
	blankLine
	continuation // a backslash, with which bc says that the number goes on
)

// A digitRun is digits with nothing between them, and what comes before it.
type digitRun struct {
	gap                gap
	mark               rune // an underscore, comma, point or apostrophe, or 0
	markAt, start, end syntaxError
	zeroFirst          bool // its first digit is 0
}

func (r digitRun) size() int { return r.end.digits - r.start.digits }

// A series follows the pieces that one kind of separator cuts the digits into.
type series struct {
	count, first, inner, last int  // how many there are, and their sizes
	uneven                    bool // the inner ones differ
	firstPadded, laterPadded  bool // a piece of several digits starts with 0
	zeroFirst                 bool // the last piece does
}

// add takes the next run of digits, which may start a piece.
func (s *series) add(r digitRun, starts bool) {
	if starts || s.count == 0 {
		if s.count > 1 {
			s.uneven = s.uneven || s.count > 2 && s.last != s.inner
			s.inner = s.last
		}
		s.count, s.last, s.zeroFirst = s.count+1, 0, r.zeroFirst
	}
	s.last += r.size()
	padded := s.zeroFirst && s.last > 1
	if s.count == 1 {
		s.first, s.firstPadded = s.last, padded
	} else {
		s.laterPadded = s.laterPadded || padded
	}
}

// fromRight reports whether all pieces but the first have the given size, and that is no longer.
func (s series) fromRight(size int) bool {
	return !s.uneven && s.first <= size && s.last == size && (s.count < 3 || s.inner == size)
}

// cutFromOne reports whether the pieces have one width, but for shorter ones at the ends, and a later
// one starts with 0. In a list, only numbers that are all padded to one width do that.
func (s series) cutFromOne() bool {
	return !s.uneven && (s.count < 3 || max(s.first, s.last) <= s.inner) && s.laterPadded && !s.firstPadded
}

// A layout follows how the digits are set in groups and lines.
type layout struct {
	last      digitRun
	ungrouped bool // it is a calculator's output, where a space starts another number

	marked     series // between commas and the like
	whole      series // the same, before the last mark
	firstMark  digitRun
	lastMark   digitRun
	otherMarks int // that differ from the first

	spaced    series       // between white space that no mark or backslash bridges
	second    syntaxError  // where the second of those pieces starts
	notSpaces bool         // some of that white space is more than plain spaces
	listedAt  *syntaxError // the first place where a mark is spaced as in a list
	dropped   int          // digits of a fraction of zeros
}

func (l *layout) add(r digitRun) {
	marked := r.mark != 0 && r.mark != '_'
	if marked {
		if l.marked.count == 1 {
			l.firstMark = r
		} else if r.mark != l.firstMark.mark {
			l.otherMarks++
		}
		// A line may end at a comma once the commas are seen to group digits.
		if listed := r.gap == space || r.gap == tab || r.gap != 0 && r.gap != continuation && l.marked.count == 1; listed && l.listedAt == nil {
			l.listedAt = &r.start
		}
		l.lastMark, l.whole = r, l.marked
	}
	l.marked.add(r, marked)

	spaced := l.spaced.count > 0 && r.mark == 0 && r.gap != 0 && r.gap != continuation
	if spaced {
		l.notSpaces = l.notSpaces || r.gap != space
		if l.spaced.count == 1 {
			l.second = r.start
		}
	}
	l.spaced.add(r, spaced)
	l.last = r
}

const mayBeAList = "a second number may start here: give one number, or add -join to read all the digits as one"

// checkLayout refuses digits that a list of numbers would look like, unless the user has asked to join them.
func (s *scanner) checkLayout() error {
	if err := s.checkMarks(); err != nil {
		return err
	}
	if digits := strings.TrimPrefix(s.numeral.text, "-"); s.literal && s.base == 10 && len(digits) > 1 && digits[0] == '0' && strings.Trim(digits, "0") != "" {
		return s.failAt(s.last.start, "a leading 0 means octal in some languages: remove it, or write 0o")
	}
	pieces := s.spaced
	pieces.last -= s.dropped
	thousands := s.base == 10 && pieces.fromRight(3) && !pieces.firstPadded && !s.notSpaces && !s.ungrouped
	switch {
	case s.join:
	case s.listedAt != nil:
		return s.failAt(*s.listedAt, mayBeAList)
	case pieces.count > 1 && !thousands && !pieces.cutFromOne():
		return s.failAt(s.second, mayBeAList)
	}
	return nil
}

// checkMarks also drops a fraction of zeros.
func (s *scanner) checkMarks() error {
	s.numeral.text = s.digits.String()
	groups, first, last := s.marked, s.firstMark, s.lastMark
	if groups.count == 1 {
		return nil
	}
	s.plain = false
	decimal := last.mark == '.' || last.mark == ','
	switch tail := s.numeral.text[len(s.numeral.text)-groups.last:]; {
	case decimal && groups.count == 2 && groups.fromRight(3):
		return s.failAt(last.markAt, "%q may group thousands or start a fraction: remove it, and any fraction", last.mark)
	case decimal && s.base == 10 && (groups.count == 2 || last.mark != first.mark && s.otherMarks == 1):
		if strings.Trim(tail, "0") != "" {
			return s.failAt(last.markAt, "%q starts a fraction or a second number: give one whole number", last.mark)
		}
		s.numeral.text, s.dropped, groups = strings.TrimSuffix(s.numeral.text, tail), len(tail), s.whole
	case s.otherMarks > 0:
		return s.failAt(first.markAt, "%q is not the only mark between the groups", first.mark)
	}
	if groups.count > 1 && !groups.fromRight(3) && !groups.cutFromOne() && !s.join {
		return s.failAt(first.markAt, "%q does not make groups of thousands: give one number, or add -join to read all the digits as one", first.mark)
	}
	return nil
}
