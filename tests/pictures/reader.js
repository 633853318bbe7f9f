// Appended to the page that pictures.pl draws. It uses the page as a reader would, and reports in its title.
{
  const failures = [];
  const expect = (what, found, wanted) => {
    if (found !== wanted) failures.push(`${what}: ${found}, not ${wanted}`);
  };
  const all = selector => [...document.querySelectorAll(selector)].filter(element => element.getClientRects().length);
  const click = element => element.dispatchEvent(new MouseEvent('click', { bubbles: true }));
  const press = (element, key) => element.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
  const point = element => element.dispatchEvent(new MouseEvent('mouseover', { bubbles: true }));
  const caption = () => all('figcaption').map(element => element.textContent).join();
  const inspect = () => {
    expect('figures shown', all('figure').length, 1);
    for (const text of all('.node text, .word text, .position text')) {
      const [inner, outer] = [text.getBBox(), text.parentNode.querySelector('rect').getBBox()];
      expect(`${text.textContent} fits`, inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width, true);
    }
  };

  expect('elements from text', document.querySelectorAll('img').length, 0);
  expect('scripts', document.scripts.length, 2);
  expect('text in the title', document.title.startsWith('top(\'<\/script><img src=x onerror="'), true);
  inspect();

  expect('nodes', all('.node').length, 6);
  expect('nodes that the script has moved', all('.node:not([transform="translate(0)"])').length, 0);
  const width = () => Number(all('svg')[0].getAttribute('width')), unfolded = width();
  click(all('.node')[1]);
  expect('nodes after a fold', all('.node').length, 4);
  expect('the tree closes up', width() < unfolded, true);
  press(all('.node')[1], 'Enter');
  expect('width after unfolding', width(), unfolded);
  click(document.getElementById('fold'));
  expect('nodes after folding all', all('.node').length, 3);

  click(document.getElementById('next'));
  expect('the second explanation', caption().includes('<\!-- "駅" &amp;'), true);
  expect('the count', document.getElementById('count').value, '2 / 5');
  inspect();

  press(document.body, 'ArrowRight');
  expect('positions', all('.position').length, 2);
  inspect();

  press(document.body, 'ArrowRight');
  expect('the best tree', caption().startsWith('score 3'), true);
  expect('chosen arcs', all('.arc.chosen').length, 2);
  point(all('.word')[1]);
  expect('arcs of other words', all('.arc.dimmed').length, 2);
  inspect();

  press(document.body, 'ArrowRight');
  press(document.body, 'ArrowRight');
  expect('the last tree', caption().startsWith('score 2') && document.getElementById('next').disabled, true);

  document.title = failures.join('; ') || 'passed';
}
