% No map from the things onto the sets of things misses nothing: the set of those
% that are not in their own image is no image.
% Status : Theorem
% Checked : partly

thf(image_type, type, image: $i > $i > $o).

thf(some_set_is_missed, conjecture, ? [Set: $i > $o] : ! [X: $i] : ((image @ X) != Set)).
