/* A material stream with the habits of DWSIM 8.8's, as its source shows them:
 * - It gives the package's compound list as its own, and asks the package for it in every call.
 * - It has one temperature and one pressure, and keeps enthalpy by mass.
 * - It converts the overall enthalpy with the molecular weight of its last calculation.
 * - It ignores SetPresentPhases, and fails for a property that it does not know. */
#ifndef KBP_TEST_DWSIM_STREAM_H
#define KBP_TEST_DWSIM_STREAM_H

#include "com.h"

enum { FLOWSHEET_COMPOUNDS = 3 };
enum { VAPOR, LIQUID, SECOND_LIQUID, OVERALL, PLACES };
extern const wchar_t *const phase_labels[PLACES];

typedef struct {
    double x[FLOWSHEET_COMPOUNDS];
    double fraction, molecular_weight;
    double enthalpy; /* kJ/kg */
    double density;  /* kg/m3 */
    double viscosity, conductivity;
} stream_phase;

typedef struct {
    const any_function *methods;
    struct dwsim_stream *owner;
} stream_face;

typedef struct dwsim_stream {
    stream_face faces[2];
    void *package;
    double temperature, pressure;
    stream_phase at[PLACES];
} dwsim_stream;

/* Over all streams. */
extern LONG refused_properties, stream_references;

void start_dwsim_stream(dwsim_stream *s, void *package);
/* From the package's weights, by position. */
double molecular_weight(const dwsim_stream *s, int place);

#endif
