#ifndef RELIEF_BASE_COLOUR_H
#define RELIEF_BASE_COLOUR_H

/* sRGB, each part from 0 to 1. */
typedef struct {
    double red, green, blue;
} Colour;

/* This share of a colour, in white. */
static inline Colour colour_tint(Colour colour, double share) {
    return (Colour){1 - share * (1 - colour.red), 1 - share * (1 - colour.green),
                    1 - share * (1 - colour.blue)};
}

/* This share of a colour, in black. */
static inline Colour colour_shade(Colour colour, double share) {
    return (Colour){share * colour.red, share * colour.green, share * colour.blue};
}

#endif
