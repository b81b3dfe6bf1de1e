data_tests:
  - name: change_is_split_in_full
    description: >
      The four effects add to the difference of the two years' attributable burden, in the central
      value and in every draw. Where nothing changed, all are 0 in every draw.
