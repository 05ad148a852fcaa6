% Some set holds everything. The proof must invent that set.
% Status : Theorem
% Checked : partly

thf(universe, conjecture, ? [S: $i > $o] : ! [X: $i] : (S @ X)).
