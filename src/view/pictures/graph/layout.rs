//! Where the boxes and wires of a drawing go, on the character grid.
//!
//! States stand in layers by their distance from the initial state. Between two layers lies a
//! channel, in which every wire has its own row at each end and its own vertical track. Wires
//! therefore only ever cross at right angles, and each can be followed to its end.

use std::collections::VecDeque;

use crate::sorting::SharedSort;

/// An edge between two different nodes.
pub struct Link {
    pub from: usize,
    pub to: usize,
}

/// A state's box, or one row by which a long wire passes a layer.
#[derive(Debug)]
pub struct Slot {
    pub node: Option<usize>,
    pub top: usize,
    pub height: usize,
    /// The wires at its left and right sides, from the top down, with which of their ends it is.
    ports: [Vec<(usize, usize)>; 2],
}

/// The part of a link within one channel.
#[derive(Debug)]
pub struct Wire {
    pub link: usize,
    /// The channel lies to the right of this layer.
    pub layer: usize,
    /// The first is in `layer`; the second is in the next one, unless the wire turns back.
    pub ends: [End; 2],
    pub turns_back: bool,
    /// `None` for a straight wire.
    pub track: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct End {
    pub slot: usize,
    pub row: usize,
}

pub struct Layout {
    pub layers: Vec<Vec<Slot>>,
    pub wires: Vec<Wire>,
}

const LEFT: usize = 0;
const RIGHT: usize = 1;

/// The nodes by their distance from node 0, in the order that a search meets them. One that it
/// never meets starts again from the first layer.
pub fn layers_by_distance<T: Iterator<Item = usize>>(
    nodes: usize,
    targets: impl Fn(usize) -> T,
) -> Vec<Vec<usize>> {
    let (mut layers, mut is_placed) = (Vec::<Vec<usize>>::new(), vec![false; nodes]);
    for root in 0..nodes {
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((node, distance)) = queue.pop_front() {
            if !std::mem::replace(&mut is_placed[node], true) {
                layers.resize_with(layers.len().max(distance + 1), Vec::new);
                layers[distance].push(node);
                queue.extend(targets(node).map(|target| (target, distance + 1)));
            }
        }
    }
    layers
}

impl Layout {
    /// Node 0 is initial. Each box has at least the given number of rows inside.
    pub fn new(rows_inside: &[usize], links: &[Link]) -> Layout {
        let mut layout = Layout { layers: Vec::new(), wires: Vec::new() };
        let places = layout.assign_layers(rows_inside.len(), links);
        for (number, link) in links.iter().enumerate() {
            layout.route(number, places[link.from], places[link.to]);
        }
        for layer in 0..layout.layers.len() {
            layout.order_ports(layer, rows_inside);
            // Some shift always works: in the end, the layer lies wholly below the one before.
            for shift in 0.. {
                layout.stack(layer, shift);
                if layer == 0 || layout.assign_tracks(layer - 1) {
                    break;
                }
            }
        }
        layout.assign_tracks(layout.layers.len() - 1);
        layout
    }

    /// The layer and the slot of each node.
    fn assign_layers(&mut self, nodes: usize, links: &[Link]) -> Vec<(usize, usize)> {
        let targets =
            |node: usize| links.iter().filter(move |link| link.from == node).map(|link| link.to);
        let mut places = vec![(0, 0); nodes];
        for (layer, members) in layers_by_distance(nodes, targets).into_iter().enumerate() {
            for node in members {
                places[node] = (layer, self.add_slot(layer, Some(node)));
            }
        }
        places
    }

    fn add_slot(&mut self, layer: usize, node: Option<usize>) -> usize {
        self.layers.resize_with(self.layers.len().max(layer + 1), Vec::new);
        self.layers[layer].push(Slot { node, top: 0, height: 1, ports: Default::default() });
        self.layers[layer].len() - 1
    }

    fn route(&mut self, link: usize, from: (usize, usize), to: (usize, usize)) {
        let ((first, mut slot), (last, last_slot)) = (from.min(to), from.max(to));
        for layer in first..last.max(first + 1) {
            let next = if layer + 1 >= last { last_slot } else { self.add_slot(layer + 1, None) };
            let (wire, turns_back) = (self.wires.len(), first == last);
            self.layers[layer][slot].ports[RIGHT].push((wire, 0));
            let (far_layer, side) = if turns_back { (layer, RIGHT) } else { (layer + 1, LEFT) };
            self.layers[far_layer][next].ports[side].push((wire, 1));
            self.wires.push(Wire {
                link,
                layer,
                ends: [slot, next].map(|slot| End { slot, row: 0 }),
                turns_back,
                track: None,
            });
            slot = next;
        }
    }

    /// Sorts each side's wires by where they go, which avoids most crossings.
    fn order_ports(&mut self, layer: usize, rows_inside: &[usize]) {
        for slot in &mut self.layers[layer] {
            slot.ports[LEFT].shared_sort_by_key(|&(wire, _)| self.wires[wire].ends[0].row);
            slot.ports[RIGHT].shared_sort_by_key(|&(wire, end)| {
                let other = self.wires[wire].ends[1 - end].slot as isize;
                match (self.wires[wire].turns_back, end) {
                    (true, 1) => (0, -other, -(wire as isize)),
                    (false, _) => (1, other, wire as isize),
                    (true, _) => (2, -other, wire as isize),
                }
            });
            if let Some(node) = slot.node {
                slot.height =
                    2 + rows_inside[node].max(slot.ports[LEFT].len()).max(slot.ports[RIGHT].len());
            }
        }
    }

    /// Puts each slot as near as it can be to the row of its first wire, which is then straight.
    fn stack(&mut self, layer: usize, shift: usize) {
        let mut free = 0;
        for slot in &mut self.layers[layer] {
            let border = usize::from(slot.node.is_some());
            let wished = slot.ports[LEFT]
                .first()
                .map_or(0, |&(wire, _)| self.wires[wire].ends[0].row.saturating_sub(border));
            slot.top = free.max(wished + shift);
            free = slot.top + slot.height;
            for (offset, &(wire, end)) in slot.ports.iter().flat_map(|side| side.iter().enumerate())
            {
                self.wires[wire].ends[end].row = slot.top + border + offset;
            }
        }
    }

    /// Where one wire leaves on the row that another arrives on, it must turn off first. Returns
    /// whether some order of the tracks allows that.
    fn assign_tracks(&mut self, layer: usize) -> bool {
        let wires = &mut self.wires;
        wires.iter_mut().filter(|wire| wire.layer == layer).for_each(|wire| wire.track = None);
        let mut waiting: Vec<usize> = (0..wires.len())
            .filter(|&at| {
                wires[at].layer == layer && wires[at].ends[0].row != wires[at].ends[1].row
            })
            .collect();
        // Short turns go innermost; of parallel wires, the leading one turns last.
        waiting.shared_sort_by_key(|&at| {
            let [from, to] = wires[at].ends.map(|end| end.row as isize);
            if wires[at].turns_back {
                (0, (to - from).abs())
            } else {
                (1, if to > from { -from } else { from })
            }
        });
        let leaves_on = |wire: &Wire, row: usize| {
            wire.ends[0].row == row || (wire.turns_back && wire.ends[1].row == row)
        };
        for track in 0..waiting.len() {
            let is_free = |&at: &usize| {
                wires[at].turns_back
                    || !waiting.iter().any(|&other| leaves_on(&wires[other], wires[at].ends[1].row))
            };
            let Some(next) = waiting.iter().position(is_free) else { return false };
            wires[waiting.remove(next)].track = Some(track);
        }
        true
    }
}
