% The templates of the default model. docs/parser.md explains the notation and lists the features.

objective(tree).
cutoff(bunsetsu, 10).
cutoff(pair, 20).
cutoff(arc, 5).
cutoff(label, 3).

% The network finds its own combinations, so it is given single features.
template(bunsetsu, words, [lemma]).
template(bunsetsu, words, [tail]).
template(bunsetsu, forms, [subpos]).
template(bunsetsu, forms, [tail_pos]).
template(bunsetsu, forms, [last_cform]).
template(bunsetsu, forms, [form]).
template(bunsetsu, forms, [role]).
template(bunsetsu, forms, [function]).
template(bunsetsu, forms, [punctuation]).
template(bunsetsu, forms, [open]).
template(bunsetsu, forms, [close]).
template(bunsetsu, words, [first]).
template(bunsetsu, forms, [first_pos]).
template(bunsetsu, meaning, [category]).
template(bunsetsu, meaning, [domain]).
template(bunsetsu, meaning, [flags]).
template(bunsetsu, words, [last_char]).
template(bunsetsu, forms, [script]).
template(bunsetsu, forms, [length]).
template(bunsetsu, forms, [place]).
template(bunsetsu, forms, [function_words]).
template(bunsetsu, words, [content_words]).
template(bunsetsu, forms, [tags]).
template(bunsetsu, words, [kanji]).
template(bunsetsu, forms, [voice]).
template(bunsetsu, meaning, [meanings]).

template(pair, span, [distance]).
template(pair, span, [commas, wa]).
template(pair, span, [nesting]).
template(pair, span, [predicates]).
template(pair, span, [same_forms]).
template(pair, span, [same_kinds, head:place]).
template(pair, conjuncts, [similarity]).
template(pair, conjuncts, [similarity_rank]).
template(pair, conjuncts, [similarity_before]).
template(pair, conjuncts, [aligned]).
template(pair, conjuncts, [same:last_char, same:category, same:tail_pos]).
template(pair, conjuncts, [same:function, same:punctuation]).
template(pair, conjuncts, [shared_kanji, same:first]).
template(pair, conjuncts, [same:shape, same:script]).
template(pair, conjuncts, [same:domain, has_same_tail_pos]).

% Combinations, asked where the network is in doubt: the two ends,
template(arc, forms, [dep:ending, head:role]).
template(arc, forms, [dep:ending, head:role, distance]).
template(arc, forms, [dep:role, head:kind, distance]).
template(arc, forms, [dep:ending, head:tail_pos, distance_class]).
template(arc, forms, [dep:function, dep:punctuation, head:kind, distance_class]).
template(arc, forms, [dep:function, dep:punctuation, head:function, head:punctuation]).
template(arc, words, [dep:function, head:tail]).
template(arc, words, [dep:ending, head:lemma, distance_class]).
template(arc, words, [dep:tail, dep:form, head:lemma]).
template(arc, words, [dep:tail, head:tail]).
template(arc, words, [dep:tail, dep:ending, head:kind]).
template(arc, words, [dep:tail, dep:ending, head:ending]).
template(arc, words, [dep:tail, dep:ending, distance]).
template(arc, words, [dep:category, dep:form, head:lemma]).
template(arc, words, [dep:tail, dep:form, head:category]).
template(arc, meaning, [dep:category, dep:form, head:category]).
template(arc, forms, [dep:tail_pos, dep:ending, head:tail_pos, head:ending]).
template(arc, forms, [dep:tail_pos, dep:form, head:tail_pos, distance_class]).
template(arc, forms, [dep:function_words, dep:punctuation, head:role]).
template(arc, forms, [dep:ending, head:function_words]).
template(arc, words, [dep:ending, head:first]).
template(arc, forms, [dep:ending, head:first_pos, distance_class]).
template(arc, words, [dep:tail, head:first]).
template(arc, words, [dep:last_char, dep:form, head:last_char]).
template(arc, words, [dep:ending, head:last_char]).
template(arc, words, [dep:last_char, dep:ending, distance_class]).
template(arc, meaning, [dep:ending, head:category, distance_class]).
template(arc, meaning, [dep:category, dep:ending, head:role]).
template(arc, forms, [dep:ending, head:length, head:kind, distance_class]).
template(arc, meaning, [dep:ending, head:voice, head:flags]).
template(arc, words, [dep:ending, head:content_words]).
template(arc, words, [dep:content_words, dep:ending, distance_class]).
template(arc, meaning, [dep:domain, head:domain]).
template(arc, words, [head:tail, head:form, distance_class]).
template(arc, forms, [dep:first_pos, dep:ending, head:first_pos]).

% what lies between them,
template(arc, span, [dep:ending, head:kind, predicates]).
template(arc, span, [dep:role, head:role, predicates]).
template(arc, span, [dep:role, head:role, commas]).
template(arc, span, [dep:ending, head:kind, wa, commas]).
template(arc, span, [dep:ending, head:role, same_forms]).
template(arc, span, [dep:ending, head:kind, same_kinds, head:place]).
template(arc, span, [dep:ending, head:role, nouns]).
template(arc, span, [dep:ending, nesting]).
template(arc, span, [dep:open, dep:close, head:open, head:close, nesting]).
template(arc, span, [dep:role, head:role, clauses]).
template(arc, span, [dep:function, head:lemma, predicates]).
template(arc, span, [dep:tail, dep:form, predicates, head:kind]).

% their neighbours,
template(arc, context, [dep:ending, head:kind, between:ending]).
template(arc, context, [dep:role, head:place, between:role]).
template(arc, context, [dep:ending, head:ending, after_head:role]).
template(arc, context, [dep:ending, head:role, before_head:ending]).
template(arc, context, [dep:ending, after_dep:role, head:kind, distance_class]).
template(arc, context, [before_dep:ending, dep:ending, head:role]).
template(arc, context, [dep:ending, head:form, after_head:tail]).
template(arc, context, [dep:ending, after_head:function, head:kind]).
template(arc, context, [dep:ending, after_dep:tail, distance_class]).
template(arc, context, [dep:ending, head:ending, beyond:ending]).
template(arc, context, [dep:ending, head:role, root:function]).
template(arc, context, [dep:ending, head:role, next_predicate:ending]).
template(arc, context, [dep:ending, head:role, dep:place]).
template(arc, context, [dep:form, head:lemma, before_head:form]).

% and how alike they are as conjuncts.
template(arc, conjuncts, [dep:ending, similarity]).
template(arc, conjuncts, [dep:ending, similarity_rank, head:kind]).
template(arc, conjuncts, [dep:ending, similarity_class, similarity_rank, distance_class]).
template(arc, conjuncts, [dep:ending, same:last_char, same:category, same:tail_pos]).
template(arc, conjuncts, [dep:ending, similarity_before]).
template(arc, conjuncts, [dep:ending, aligned, head:kind]).
template(arc, conjuncts, [dep:ending, same:function, same:punctuation, dep:kind, head:kind]).
template(arc, conjuncts, [dep:ending, shared_kanji, same:first]).
template(arc, conjuncts, [dep:ending, same:shape, same:script]).
template(arc, conjuncts, [dep:ending, same:domain, has_same_tail_pos]).
template(arc, conjuncts, [dep:ending, head:ending, similarity_class]).

% Which case a particle marks, or a relative clause leaves open, depends much on the words.
template(label, words, [dep:function, head:lemma]).
template(label, words, [dep:function, head:lemma, head:voice]).
template(label, words, [dep:lemma, dep:voice, head:category, dep:form]).
template(label, words, [dep:lemma, dep:form]).
template(label, words, [dep:tail, dep:form]).
template(label, words, [dep:form, head:tail]).
template(label, words, [dep:tail, head:tail]).
template(label, words, [dep:category, dep:form, head:lemma]).
template(label, forms, [dep:function, head:kind, head:voice]).
template(label, forms, [dep:form, dep:kind, before_dep:form, dep:voice]).
template(label, forms, [dep:form, head:kind, between:form]).
