typedef struct {
  short top, left, width, height;
} pad_$window_desc_t, pad_$window_list_t[10];

typedef char pad_$string_t[256];
typedef short pad_$cre_opt_t;
