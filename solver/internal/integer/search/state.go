package search

import "example.org/dds/solver/internal/integer/word"

// save notes the slots that a choice may change, for restore.
func (w *walker) save(c *choice) (checkpoint int) {
	checkpoint = len(w.saved)
	for i := range c.rows {
		w.saved = append(w.saved, w.state[c.rows[i].row])
	}
	for _, s := range c.raises {
		w.saved = append(w.saved, w.state[s])
	}
	if c.needs != noSlot {
		w.saved = append(w.saved, w.state[c.needs])
	}
	for i := range c.forms {
		c.forms[i].before = w.state[c.forms[i].form]
	}
	return checkpoint
}

func (w *walker) restore(c *choice, checkpoint int) {
	saved := w.saved[checkpoint:]
	for i := range c.rows {
		w.state[c.rows[i].row] = saved[i]
	}
	for i, s := range c.raises {
		w.state[s] = saved[len(c.rows)+i]
	}
	if c.needs != noSlot {
		w.state[c.needs] = saved[len(saved)-1]
	}
	for i := range c.forms {
		w.state[c.forms[i].form] = c.forms[i].before
	}
	w.saved = w.saved[:checkpoint]
}

// give adds copies of a variable to the state for good, if there is room.
func (w *walker) give(c *choice, copies word.W) bool {
	w.saved = w.saved[:w.save(c)]
	w.measureRoom(c)
	return w.set(c, copies)
}

// set gives the variable of a choice a value, if every row has room. The state
// must have been saved and its room measured, and values must rise.
func (w *walker) set(c *choice, value word.W) bool {
	// A chain cannot test its variable's bound, since its states do not remember
	// the value. The bounds of forms stand in, and the keys of states rely on them.
	w.setForms(c, value)
	for i := range c.forms {
		if form := c.forms[i].form; w.words.Less(w.lives[form].most, w.state[form]) {
			return false
		}
	}
	for i := range c.rows {
		f := &c.rows[i]
		used := w.used(f, value)
		if w.words.Less(f.room, used) {
			return false
		}
		w.state[f.row] = w.words.Sub(f.room, used)
	}
	if value == 0 {
		return true
	}
	for _, g := range c.guards {
		if !g.holds(w.state) {
			return false
		}
	}
	w.raise(c)
	return true
}

func (w *walker) measureRoom(c *choice) {
	for i := range c.rows {
		f := &c.rows[i]
		f.room = w.state[f.row]
		if len(f.terms) > 0 {
			f.room = w.words.Add(f.room, w.sum(f.terms))
		}
	}
}

func (w *walker) setForms(c *choice, value word.W) {
	w.tick(c.steps)
	for i := range c.forms {
		f := &c.forms[i]
		w.state[f.form] = w.words.Add(f.before, w.words.Mul(f.coefficient, value))
	}
}

// used returns what a value takes of a row's room, once the forms are set.
func (w *walker) used(f *effect, value word.W) word.W {
	used := w.words.Mul(f.coefficient, value)
	if len(f.terms) > 0 {
		used = w.words.Add(used, w.sum(f.terms))
	}
	return used
}

func (w *walker) sum(terms []*term) (sum word.W) {
	for _, t := range terms {
		product := t.coefficient
		for _, f := range t.factors {
			power := w.state[f.form]
			if f.exponent == 2 {
				power = w.words.Mul(power, power)
			} else if f.exponent > 2 {
				power = w.words.Pow(power, f.exponent)
			}
			product = w.words.Mul(product, power)
		}
		sum = w.words.Add(sum, product)
	}
	return sum
}
