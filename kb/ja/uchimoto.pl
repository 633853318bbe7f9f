% The model of Uchimoto, Sekine and Isahara (1999): a yes-or-no model of each pair, from 43 basic features
% and 134 combinations of them that are seen at least three times.

objective(binary).
cutoff(arc, 3).
cutoff(label, 3).

% A template can be left out by its size, or by the group of any of its features.
template(arc, [Group], [Feature]) :- basic(_, Group, Feature).
template(arc, [combinations, Size|Groups], Features) :-
    combination(Numbers),
    length(Numbers, Length),
    size(Length, Size),
    maplist(basic, Numbers, Groups, Features).

% The paper has no labels. These are the least that the search needs for its case constraint.
template(label, labels, [dep:function, dep:kind, head:kind, head:voice]).
template(label, labels, [dep:form, dep:punctuation, head:subpos]).
template(label, labels, [dep:form, head:lemma]).
template(label, labels, [dep:form, dep:lemma]).

size(2, pairs).
size(3, triples).
size(4, quadruples).
size(5, quintuples).

% Table 2, as basic(Number, Group, Feature). A group is a row of the paper's ablation.
basic(1, dep_word, dep:lemma).
basic(2, dep_pos, dep:pos).
basic(3, dep_pos, dep:subpos).
basic(4, dep_conjugation, dep:ctype).
basic(5, dep_conjugation, dep:cform).
basic(6, dep_form, dep:form).
basic(7, dep_form, dep:form_major).
basic(8, dep_form, dep:form_minor).
basic(9, dep_particle, dep:particle).
basic(10, dep_particle, dep:particle_pos).
basic(11, dep_particle2, dep:particle2).
basic(12, dep_particle2, dep:particle2_pos).
basic(13, dep_punctuation, dep:punctuation).
basic(14, dep_open, dep:open).
basic(15, dep_close, dep:close).
basic(16, head_word, head:lemma).
basic(17, head_pos, head:pos).
basic(18, head_pos, head:subpos).
basic(19, head_conjugation, head:ctype).
basic(20, head_conjugation, head:cform).
basic(21, head_form, head:form).
basic(22, head_form, head:form_major).
basic(23, head_form, head:form_minor).
basic(24, head_particle, head:particle).
basic(25, head_particle, head:particle_pos).
basic(26, head_particle2, head:particle2).
basic(27, head_particle2, head:particle2_pos).
basic(28, head_punctuation, head:punctuation).
basic(29, head_open, head:open).
basic(30, head_close, head:close).
basic(31, distance, distance_class).
basic(32, comma, comma).
basic(33, wa, wa).
basic(34, brackets, brackets).
basic(35, same_form, has_same_form).
basic(36, same_form, same_form:pos).
basic(37, same_form, same_form:subpos).
basic(38, same_form, same_form:ctype).
basic(39, same_form, same_form:cform).
basic(40, same_head, has_same_head).
basic(41, same_head, same_head:form).
basic(42, same_head, same_head:form_major).
basic(43, same_head, same_head:form_minor).

% Table 3.
combination([6, 16]).  combination([7, 16]).  combination([8, 16]).
combination([6, 17]).  combination([7, 17]).  combination([8, 17]).
combination([6, 18]).  combination([7, 18]).  combination([8, 18]).
combination([6, 17, 31]).  combination([7, 17, 31]).  combination([8, 17, 31]).
combination([6, 18, 31]).  combination([7, 18, 31]).  combination([8, 18, 31]).
combination([6, 17, 32]).  combination([7, 17, 32]).  combination([8, 17, 32]).
combination([6, 18, 32]).  combination([7, 18, 32]).  combination([8, 18, 32]).
combination([6, 17, 33]).  combination([7, 17, 33]).  combination([8, 17, 33]).
combination([6, 18, 33]).  combination([7, 18, 33]).  combination([8, 18, 33]).
combination([6, 17, 34]).  combination([7, 17, 34]).  combination([8, 17, 34]).
combination([6, 18, 34]).  combination([7, 18, 34]).  combination([8, 18, 34]).
combination([6, 17, 35]).  combination([7, 17, 35]).  combination([8, 17, 35]).
combination([6, 18, 35]).  combination([7, 18, 35]).  combination([8, 18, 35]).
combination([6, 17, 36]).  combination([7, 17, 36]).  combination([8, 17, 36]).
combination([6, 18, 36]).  combination([7, 18, 36]).  combination([8, 18, 36]).
combination([6, 17, 37]).  combination([7, 17, 37]).  combination([8, 17, 37]).
combination([6, 18, 37]).  combination([7, 18, 37]).  combination([8, 18, 37]).
combination([6, 17, 38]).  combination([7, 17, 38]).  combination([8, 17, 38]).
combination([6, 18, 38]).  combination([7, 18, 38]).  combination([8, 18, 38]).
combination([6, 17, 39]).  combination([7, 17, 39]).  combination([8, 17, 39]).
combination([6, 18, 39]).  combination([7, 18, 39]).  combination([8, 18, 39]).
combination([6, 17, 40]).  combination([7, 17, 40]).  combination([8, 17, 40]).
combination([6, 18, 40]).  combination([7, 18, 40]).  combination([8, 18, 40]).
combination([6, 17, 41]).  combination([7, 17, 41]).  combination([8, 17, 41]).
combination([6, 18, 41]).  combination([7, 18, 41]).  combination([8, 18, 41]).
combination([6, 17, 42]).  combination([7, 17, 42]).  combination([8, 17, 42]).
combination([6, 18, 42]).  combination([7, 18, 42]).  combination([8, 18, 42]).
combination([6, 17, 43]).  combination([7, 17, 43]).  combination([8, 17, 43]).
combination([6, 18, 43]).  combination([7, 18, 43]).  combination([8, 18, 43]).
combination([29, 30, 34]).  combination([9, 11, 17]).  combination([9, 11, 18]).
combination([10, 12, 17]).  combination([10, 12, 18]).
combination([6, 17, 13, 28]).  combination([7, 17, 13, 28]).  combination([8, 17, 13, 28]).
combination([6, 18, 13, 28]).  combination([7, 18, 13, 28]).  combination([8, 18, 13, 28]).
combination([1, 6, 16, 21]).  combination([1, 7, 16, 22]).  combination([1, 8, 16, 23]).
combination([2, 6, 17, 21]).  combination([2, 7, 17, 22]).  combination([2, 8, 17, 23]).
combination([3, 6, 18, 21]).  combination([3, 7, 18, 22]).  combination([3, 8, 18, 23]).
combination([6, 17, 35, 40]).  combination([7, 17, 35, 40]).  combination([8, 17, 35, 40]).
combination([6, 18, 35, 40]).  combination([7, 18, 35, 40]).  combination([8, 18, 35, 40]).
combination([1, 6, 16, 21, 31]).  combination([1, 7, 16, 22, 31]).
combination([1, 8, 16, 23, 31]).  combination([2, 6, 17, 21, 31]).
combination([2, 7, 17, 22, 31]).  combination([2, 8, 17, 23, 31]).
combination([3, 6, 18, 21, 31]).  combination([3, 7, 18, 22, 31]).
combination([3, 8, 18, 23, 31]).  combination([2, 9, 11, 17, 21]).
combination([2, 10, 12, 17, 21]).  combination([3, 9, 11, 18, 21]).
combination([3, 10, 12, 18, 21]).  combination([2, 9, 11, 17, 22]).
combination([2, 10, 12, 17, 22]).  combination([3, 9, 11, 18, 22]).
combination([3, 10, 12, 18, 22]).  combination([2, 9, 11, 17, 23]).
combination([2, 10, 12, 17, 23]).  combination([3, 9, 11, 18, 23]).
combination([3, 10, 12, 18, 23]).
