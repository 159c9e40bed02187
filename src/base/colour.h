#ifndef RELIEF_BASE_COLOUR_H
#define RELIEF_BASE_COLOUR_H

/* sRGB, each part from 0 to 1. */
typedef struct {
    double red, green, blue;
} Colour;

#endif
