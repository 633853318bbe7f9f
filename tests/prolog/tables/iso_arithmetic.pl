% Arithmetic: ISO/IEC 13211-1, 8.6, 8.7 and 9.

values(Expressions, Values) :- findall(Value, (member(Expression, Expressions), Value is Expression), Values).

yes(values([3 + 4, 3 - 4.0, 3 * -4, - (3), +(3), 7 / 2, 4 / 2], [7, -1.0, -12, -3, 3, 3.5, 2.0])).
yes(values([7 // 2, -7 // 2, 7 div -2, -7 rem 2, -7 mod 2, 7 mod -2], [3, -3, -4, -1, 1, -1])).
yes(values([abs(-3), abs(-3.5), sign(-3), sign(0), sign(2.5), min(1, 2.0), max(1, 2.0)], [3, 3.5, -1, 0, 1.0, 1, 2.0])).
yes(values([floor(-0.5), ceiling(-0.5), round(2.6), round(-0.6), truncate(-1.9), float(3)], [-1, 0, 3, -1, -1, 3.0])).
yes(values([float_integer_part(-2.5), float_fractional_part(-2.5)], [-2.0, -0.5])).
yes(values([2 ^ 10, 0 ^ 0, 1 ^ -1, -1 ^ -1, 2.0 ^ 2, 2.0 ** 3, 2 ** -1.0], [1024, 1, 1, -1, 4.0, 8.0, 0.5])).
yes(values([16 >> 2, -16 >> 2, 3 << 2, 6 /\ 3, 6 \/ 3, xor(6, 3), \ 0], [4, -4, 12, 2, 7, 5, -1])).
yes(values([sqrt(4), sin(0), cos(0), tan(0), asin(0), acos(1), atan(0), exp(0), log(1), atan2(0, 1)],
           [2.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0])).
yes((abs(pi - 3.14159) < 0.0001, 1 =:= 1.0, 1 =\= 2, 1 < 1.5, 2 >= 2.0, 3 > 2, 1 + 1 =< 2)).
no(1 is 1.0).
no(a is 1).
raises(_ is _, instantiation_error).
raises(_ is 1 + _, instantiation_error).
raises(_ < 1, instantiation_error).
raises(_ is a, type_error(evaluable, a/0)).
raises(_ is 1 + f(2), type_error(evaluable, f/1)).
raises(1 =:= a, type_error(evaluable, a/0)).
raises(_ is 1 / 0, evaluation_error(zero_divisor)).
raises(_ is 1 // 0, evaluation_error(zero_divisor)).
raises(_ is 1 mod 0, evaluation_error(zero_divisor)).
raises(_ is 1 rem 0, evaluation_error(zero_divisor)).
raises(_ is 1 div 0, evaluation_error(zero_divisor)).
raises(_ is 1.0 / 0.0, evaluation_error(zero_divisor)).
raises(_ is 1.5 // 1, type_error(integer, 1.5)).
raises(_ is 3 mod 1.5, type_error(integer, 1.5)).
raises(_ is 1.0 >> 1, type_error(integer, 1.0)).
raises(_ is 1 /\ 1.0, type_error(integer, 1.0)).
raises(_ is \ 1.0, type_error(integer, 1.0)).
raises(_ is 2 ^ -1, type_error(float, 2)).
raises(_ is sqrt(-1), evaluation_error(undefined)).
raises(_ is log(-1), evaluation_error(undefined)).
raises(_ is log(0), evaluation_error(undefined)).
raises(_ is asin(2), evaluation_error(undefined)).
raises(_ is atan2(0, 0), evaluation_error(undefined)).
raises(_ is -8.0 ** 0.5, evaluation_error(undefined)).
raises(_ is 1.0e308 * 10, evaluation_error(float_overflow)).
raises(_ is exp(1000), evaluation_error(float_overflow)).
