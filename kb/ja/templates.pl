% The templates of the default model. docs/parser.md explains the notation and lists the features.

objective(tree).
cutoff(bunsetsu, 10).
cutoff(pair, 20).
cutoff(arc, 5).
cutoff(label, 3).

% The network finds its own combinations, so it is given single features. Those with few values share a
% template, since each costs time.
template(bunsetsu, words, [lemma]).
template(bunsetsu, words, [tail]).
template(bunsetsu, forms, [subpos]).
template(bunsetsu, forms, [tail_pos]).
template(bunsetsu, forms, [last_cform, voice]).
template(bunsetsu, forms, [form]).
template(bunsetsu, forms, [role]).
template(bunsetsu, forms, [function]).
template(bunsetsu, forms, [punctuation, place]).
template(bunsetsu, forms, [open, close]).
template(bunsetsu, words, [first]).
template(bunsetsu, forms, [first_pos]).
template(bunsetsu, meaning, [category]).
template(bunsetsu, meaning, [domain, flags]).
template(bunsetsu, words, [last_char]).
template(bunsetsu, forms, [script, length]).
template(bunsetsu, forms, [function_words]).
template(bunsetsu, words, [content_words]).
template(bunsetsu, forms, [tags]).
template(bunsetsu, words, [kanji]).
template(bunsetsu, meaning, [meanings]).

template(pair, span, [distance, commas, wa]).
template(pair, span, [predicates, same_kinds, head:place]).
template(pair, span, [nesting, same_forms, has_same_tail_pos]).
template(pair, conjuncts, [similarity, similarity_rank]).
template(pair, conjuncts, [similarity_before, aligned, same:function, same:punctuation]).
template(pair, conjuncts, [same:last_char, same:category, same:tail_pos, same:shape, same:script, shared_kanji]).

% Combinations that are asked where the network is in doubt: of the two ends,
template(arc, forms, [dep:ending, head:role, distance]).
template(arc, forms, [dep:ending, head:function_words]).
template(arc, forms, [dep:function, dep:punctuation, head:role]).
template(arc, forms, [dep:first_pos, dep:ending, head:first_pos]).
template(arc, forms, [dep:ending, head:first_pos, distance_class]).
template(arc, words, [head:tail, head:form, distance_class]).
template(arc, words, [dep:tail, head:tail]).
template(arc, words, [dep:tail, dep:ending, head:kind]).
template(arc, words, [dep:ending, head:lemma, distance_class]).
template(arc, words, [dep:function, head:tail]).
template(arc, words, [dep:last_char, dep:form, head:last_char]).
template(arc, meaning, [dep:category, dep:form, head:category]).
template(arc, meaning, [dep:category, dep:form, head:lemma]).
template(arc, meaning, [dep:ending, head:voice, head:flags]).

% of what lies between and around them,
template(arc, span, [dep:open, dep:close, head:open, head:close, nesting]).
template(arc, span, [dep:ending, head:role, nouns]).
template(arc, span, [dep:role, head:role, predicates]).
template(arc, context, [dep:ending, head:kind, between:ending]).
template(arc, context, [dep:ending, head:role, before_head:ending]).
template(arc, context, [dep:ending, after_dep:role, head:kind, distance_class]).
template(arc, context, [before_dep:ending, dep:ending, head:role]).
template(arc, context, [dep:ending, head:ending, beyond:ending]).
template(arc, context, [dep:ending, head:ending, after_head:role]).

% and of how alike they are as conjuncts.
template(arc, conjuncts, [dep:ending, same:category, same:form, similarity_before]).
template(arc, conjuncts, [dep:ending, same:last_char, same:category, same:tail_pos]).
template(arc, conjuncts, [dep:ending, same:shape, same:script]).
template(arc, conjuncts, [dep:ending, shared_kanji, same:first]).

% Which case a particle marks, or a relative clause leaves open, depends much on the words.
template(label, forms, [dep:function, dep:kind, head:kind, head:voice]).
template(label, context, [dep:form, head:kind, between:form]).
template(label, words, [dep:function, head:lemma]).
template(label, words, [dep:form, head:tail]).
template(label, words, [dep:form, dep:lemma, dep:voice]).
template(label, words, [dep:form, dep:tail, head:kind]).
template(label, meaning, [dep:form, dep:category, head:category]).
template(label, meaning, [dep:form, dep:flags, dep:voice, head:category, before_dep:form]).
