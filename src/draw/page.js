'use strict';
const byId = id => document.getElementById(id);
const figures = [...document.querySelectorAll('figure')];
const trees = new Map();
let current = 0;

// As in tree.rs.
const GAP = 14, MARGIN = 16;

// The nodes of a figure in prefix order, each with the line from its parent.
function readTree(figure) {
  const nodes = [...figure.querySelectorAll('.node')].map(element => {
    const [x, y, width, height] =
      ['x', 'y', 'width', 'height'].map(name => Number(element.querySelector('rect').getAttribute(name)));
    return { element, width, drawnAt: x + width / 2, bottom: y + height, folded: false };
  });
  for (const node of nodes) {
    node.parent = nodes[node.element.dataset.parent];
    if (!node.parent) continue;
    node.line = node.element.previousElementSibling;
    node.path = node.line.getAttribute('d').split(' ');
    node.parent.foldable = true;
  }
  for (const node of nodes.filter(node => node.foldable)) {
    const toggle = () => { node.folded = !node.folded; layOut(figure, node); };
    node.element.setAttribute('role', 'button');
    node.element.setAttribute('tabindex', '0');
    node.element.onclick = toggle;
    node.element.onkeydown = event => {
      if (event.key === 'Enter' || event.key === ' ') { event.preventDefault(); toggle(); }
    };
  }
  return nodes;
}

// Closes up the nodes that are not folded away, as Tree::spread places them all, and keeps in view
// the node that was clicked, or else the root.
function layOut(figure, focus) {
  const nodes = trees.get(figure), forest = { next: MARGIN - GAP / 2 };
  for (const node of nodes) {
    node.hidden = Boolean(node.parent && (node.parent.hidden || node.parent.folded));
    node.below = 0;
    node.element.classList.toggle('hidden', node.hidden);
    node.line?.classList.toggle('hidden', node.hidden);
    if (node.foldable) node.element.setAttribute('aria-expanded', !node.folded);
  }
  const shown = nodes.filter(node => !node.hidden);
  for (const node of [...shown].reverse()) {
    node.strip = Math.max(node.below, node.width + GAP);
    if (node.parent) node.parent.below += node.strip;
  }
  let bottom = 0;
  for (const node of shown) {
    const owner = node.parent ?? forest;
    node.middle = owner.next + node.strip / 2;
    node.next = owner.next + (node.strip - node.below) / 2;
    owner.next += node.strip;
    bottom = Math.max(bottom, node.bottom);
    node.element.setAttribute('transform', `translate(${node.middle - node.drawnAt})`);
    if (node.line) {
      const [, start, turn, , top] = node.path;
      node.line.setAttribute('d', `M${node.parent.middle} ${start} ${turn} H${node.middle} ${top}`);
    }
  }
  const svg = figure.querySelector('svg'), width = forest.next + MARGIN - GAP / 2, height = bottom + MARGIN;
  svg.setAttribute('width', width);
  svg.setAttribute('height', height);
  svg.setAttribute('viewBox', `0 0 ${width} ${height}`);
  keepLegible(svg);
  if (focus) focus.element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  else svg.parentElement.scrollLeft = nodes[0].middle * svg.clientWidth / width - svg.parentElement.clientWidth / 2;
}

// A picture that would have to shrink further to fit the window scrolls instead.
function keepLegible(svg) {
  svg.style.minWidth = `${0.7 * svg.getAttribute('width')}px`;
}

function foldAll(folded) {
  for (const node of trees.get(figures[current])) node.folded = folded && Boolean(node.parent);
  layOut(figures[current]);
}

// Pointing at a word or a position leaves only its own arcs.
function highlight(event) {
  const at = event.target.closest('[data-at]')?.dataset.at;
  for (const arc of figures[current].querySelectorAll('.arc')) {
    arc.classList.toggle('dimmed', at !== undefined && at !== (arc.dataset.from ?? arc.dataset.to));
  }
}

function show(number) {
  const figure = figures[number];
  if (!figure) return;
  current = number;
  figures.forEach(other => { other.hidden = other !== figure; });
  if (!trees.has(figure)) trees.set(figure, readTree(figure));
  const isTree = trees.get(figure).some(node => node.foldable);
  if (isTree) layOut(figure);
  byId('count').value = `${number + 1} / ${figures.length}`;
  byId('previous').disabled = number === 0;
  byId('next').disabled = number === figures.length - 1;
  byId('folding').hidden = !isTree;
  byId('hint').textContent = isTree ? 'Click a node to fold it.'
    : figure.querySelector('.word') ? 'Point at a word to see its arcs.'
    : figure.querySelector('.position') ? 'Point at a position to see the pointers to it.' : '';
}

byId('previous').onclick = () => show(current - 1);
byId('next').onclick = () => show(current + 1);
byId('fold').onclick = () => foldAll(true);
byId('unfold').onclick = () => foldAll(false);
byId('fit').onchange = () => document.body.classList.toggle('fitted', byId('fit').checked);
document.onmouseover = highlight;
document.onkeydown = event => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (step && !event.altKey && !event.metaKey) show(current + step);
};
document.querySelectorAll('svg').forEach(keepLegible);
byId('steps').hidden = figures.length < 2;
document.querySelector('nav').hidden = false;
byId('fit').onchange();
show(0);
