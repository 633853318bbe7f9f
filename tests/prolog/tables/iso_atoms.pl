% Atoms, characters and the text of numbers: ISO/IEC 13211-1, 8.16.

all(N, (member(A, ['', a, [], 'two words']), atom_length(A, N)), [0, 1, 2, 9]).
no(atom_length(abc, 2)).
raises(atom_length(_, _), instantiation_error).
raises(atom_length(12, _), type_error(atom, 12)).
raises(atom_length(f(a), _), type_error(atom, f(a))).
raises(atom_length(abc, '3'), type_error(integer, '3')).
raises(atom_length(abc, -1), domain_error(not_less_than_zero, -1)).

all(X, atom_concat(ab, c, X), [abc]).
all(X, atom_concat(X, c, abc), [ab]).
all(X, atom_concat(a, X, abc), [bc]).
all(X+Y, atom_concat(X, Y, ab), [''+ab, a+b, ab+'']).
all(X, atom_concat(X, X, abab), [ab]).
no(atom_concat(b, _, abc)).
no(atom_concat(a, b, abc)).
raises(atom_concat(_, a, _), instantiation_error).
raises(atom_concat(a, _, _), instantiation_error).
raises(atom_concat(f(a), b, _), type_error(atom, f(a))).
raises(atom_concat(a, 1, _), type_error(atom, 1)).
raises(atom_concat(_, _, 12), type_error(atom, 12)).

all(B-L-A-S, sub_atom(ab, B, L, A, S), [0-0-2-'', 0-1-1-a, 0-2-0-ab, 1-0-1-'', 1-1-0-b, 2-0-0-'']).
all(S, sub_atom(harbour, 1, 3, _, S), [arb]).
all(S, sub_atom(harbour, _, 3, 0, S), [our]).
all(S, sub_atom(harbour, 2, _, 2, S), [rbo]).
all(S, sub_atom(abc, 1, _, _, S), ['', b, bc]).
all(S, sub_atom(abc, _, _, 1, S), [ab, b, '']).
all(S, sub_atom(abc, _, 2, _, S), [ab, bc]).
all(B-A, sub_atom(aaaba, B, _, A, aa), [0-3, 1-2]).
all(B, sub_atom(ab, B, _, _, ''), [0, 1, 2]).
all(S, sub_atom(abcd, N, _, N, S), [abcd, bc, '']).
no(sub_atom(abc, 4, _, _, _)).
no(sub_atom(abc, 1, 1, 0, _)).
no(sub_atom(abc, _, 2, _, b)).
raises(sub_atom(_, 0, 1, _, _), instantiation_error).
raises(sub_atom(12, _, _, _, _), type_error(atom, 12)).
raises(sub_atom(abc, _, _, _, 1), type_error(atom, 1)).
raises(sub_atom(abc, x, _, _, _), type_error(integer, x)).
raises(sub_atom(abc, _, x, _, _), type_error(integer, x)).
raises(sub_atom(abc, _, _, x, _), type_error(integer, x)).
raises(sub_atom(abc, -1, _, _, _), domain_error(not_less_than_zero, -1)).
raises(sub_atom(abc, _, -1, _, _), domain_error(not_less_than_zero, -1)).
raises(sub_atom(abc, _, _, -1, _), domain_error(not_less_than_zero, -1)).

all(L, (member(A, ['', [], ab]), atom_chars(A, L)), [[], ['[', ']'], [a, b]]).
all(A, atom_chars(A, ['1', '2']), ['12']).
all(X-T, atom_chars(abc, [a, X|T]), [b-[c]]).
no(atom_chars(ab, [a])).
raises(atom_chars(_, [a|_]), instantiation_error).
raises(atom_chars(_, [a, _]), instantiation_error).
raises(atom_chars(12, _), type_error(atom, 12)).
raises(atom_chars(f(a), _), type_error(atom, f(a))).
raises(atom_chars(_, end), type_error(list, end)).
raises(atom_chars(ab, [a|b]), type_error(list, [a|b])).
raises(atom_chars(_, [a, bc]), type_error(character, bc)).
raises(atom_chars(_, [1]), type_error(character, 1)).
all(L, atom_codes(ab, L), [[97, 98]]).
all(A, atom_codes(A, []), ['']).
raises(atom_codes(_, _), instantiation_error).
raises(atom_codes(_, [97, _]), instantiation_error).
raises(atom_codes(1.5, _), type_error(atom, 1.5)).
raises(atom_codes(_, 97), type_error(list, 97)).
raises(atom_codes(_, [a]), type_error(integer, a)).
raises(atom_codes(_, [-1]), representation_error(character_code)).

all(C, char_code(a, C), [97]).
all(C, char_code(C, 97), [a]).
no(char_code(a, 98)).
raises(char_code(_, _), instantiation_error).
raises(char_code(ab, _), type_error(character, ab)).
raises(char_code(_, a), type_error(integer, a)).
raises(char_code(a, a), type_error(integer, a)).
raises(char_code(_, -1), representation_error(character_code)).
raises(char_code(_, 2000000), representation_error(character_code)).

all(N, (member(A, ['12', '-12', ' 12', '\n1', '0x1f', '0b11', '0o17', '0''a', '1.5', '1.0E2', '007']),
        atom_chars(A, L), number_chars(N, L)), [12, -12, 12, 1, 31, 3, 15, 97, 1.5, 100.0, 7]).
all(L, (member(N, [12, -1, 1.5]), number_chars(N, L)), [['1', '2'], [-, '1'], ['1', '.', '5']]).
yes(number_chars(1, ['0', '1'])).
all(X, number_chars(12, ['1', X]), ['2']).
no((member(A, ['', a, '1 ', '1.', '1e', '1.e3', '--1', '1a', '0x', '.5']), atom_chars(A, L),
    catch(number_chars(_, L), error(syntax_error(_), _), fail))).
raises(number_chars(_, _), instantiation_error).
raises(number_chars(_, ['1'|_]), instantiation_error).
raises(number_chars(_, ['1', _]), instantiation_error).
raises(number_chars(a, _), type_error(number, a)).
raises(number_chars(_, 1), type_error(list, 1)).
raises(number_chars(_, ['1', 2]), type_error(character, 2)).
raises(number_chars(1, [a]), syntax_error(_)).
all(N, number_codes(N, [32, 52, 50]), [42]).
all(L, number_codes(-1, L), [[45, 49]]).
raises(number_codes(_, [49|_]), instantiation_error).
raises(number_codes(a, _), type_error(number, a)).
raises(number_codes(_, [49|a]), type_error(list, [49|a])).
raises(number_codes(_, [49, -1]), representation_error(character_code)).
raises(number_codes(_, [49, 32]), syntax_error(_)).
