% The G-tree: heads that a bunsetsu cannot have.
%
% no_head(Dependent, Head) rules out an arc whose two ends meet all their conditions. A condition is
% Attribute = Value or Attribute = [Value, ...]. No rule applies to the next bunsetsu or to the last, so a
% sentence always has a tree. docs/parser.md lists the attributes.

% Little modifies an adverb, an adnominal or a conjunction, and only from next door.
no_head([], [kind = [adverb, adnominal, conjunction]]).

% An argument needs a predicate.
no_head([last_word = [が, を, に, へ], kind = noun], [kind = noun, punctuation = none]).
no_head([last_word = は, punctuation = comma], [kind = noun, punctuation = none]).

% A clause that ends in a conjunctive form needs one too.
no_head([last_word = [が, けど, けれど, し, ば], kind = [verb, adjective, copula]],
        [kind = noun, punctuation = none]).
no_head([last_cform = ['タ系連用テ形', '基本条件形', 'タ系条件形']], [kind = noun, punctuation = none]).

% What modifies a noun cannot modify a verb, unless a particle has made a noun of it.
no_head([last_word = [の, や], kind = noun, punctuation = none],
        [kind = verb, last_cform = ['基本形', 'タ形', '基本連用形', 'タ系連用テ形']]).
no_head([kind = adnominal], [kind = verb]).
no_head([last_cform = ['基本形', 'タ形', 'ダ列基本連体形'], punctuation = none],
        [kind = verb, last_cform = ['基本連用形', 'タ系連用テ形']]).
