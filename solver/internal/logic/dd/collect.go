package dd

import "example.org/dds/solver/internal/meter"

// leastGarbage is the number of nodes and entries below which it does not pay
// to forget the remembered results.
const leastGarbage = 1 << 18

// Keep makes some variables survive [Manager.Tidy], which updates them, until
// release is called. Releases must come in reverse order, as with defer.
func (d *Manager) Keep(variables ...*Node) (release func()) {
	before := len(d.kept)
	d.kept = append(d.kept, variables...)
	return func() { d.kept = d.kept[:before] }
}

// KeepAll is [Manager.Keep] for the elements of a slice.
func (d *Manager) KeepAll(variables []Node) (release func()) {
	release = d.Keep()
	for i := range variables {
		d.kept = append(d.kept, &variables[i])
	}
	return release
}

// Tidy collects garbage if there may be much. Only nodes in kept variables are
// valid afterwards.
func (d *Manager) Tidy() {
	if len(d.nodes)+len(d.entries) >= d.collectAt {
		d.Collect()
	}
}

// Collect drops all nodes but the kept ones, and moves those together, in
// linear time.
func (d *Manager) Collect() {
	d.meter.Tick(2 * len(d.nodes))
	moved := d.live()
	nodes, entries := d.nodes[:1], d.entries[:0]
	for f := 1; f < len(moved); f++ {
		if f%(1<<16) == 0 {
			d.meter.Poll()
		}
		if moved[f] == False {
			continue
		}
		n := d.nodes[f]
		if n.level == bottom {
			first := Node(len(entries))
			entries = append(entries, d.entries[n.low:n.high]...)
			n.low, n.high = first, Node(len(entries))
		} else {
			n.low, n.high = moved[n.low], moved[n.high]
		}
		moved[f], nodes = Node(len(nodes)), append(nodes, n)
	}
	// A variable may be kept twice, so read them all before writing any.
	values := make([]Node, len(d.kept))
	for i, variable := range d.kept {
		values[i] = moved[*variable]
	}
	for i, variable := range d.kept {
		*variable = values[i]
	}
	clear(d.entries[len(entries):])
	clear(d.buckets)
	clear(d.results)
	d.nodes, d.entries = nodes, entries
	d.rehash()
	d.collectAt = max(leastGarbage, 3*(len(nodes)+len(entries)), cap(nodes)/2)
}

// live returns True for each node that a kept variable reaches.
func (d *Manager) live() []Node {
	live := meter.Make[Node](d.meter, len(d.nodes))
	live[True] = True
	for _, variable := range d.kept {
		live[*variable] = True
	}
	for f := len(live) - 1; f > 0; f-- {
		if n := &d.nodes[f]; live[f] == True && n.level != bottom {
			live[n.low], live[n.high] = True, True
		}
	}
	live[False] = False
	return live
}
