// SPDX-License-Identifier: GPL-2.0-only

#include "../support/output.h"
#include "mappings.h"
#include "trials.h"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <map>

namespace ns3::linklevel
{
namespace
{

using indoorstudy::Fixed;
using indoorstudy::Table;

/// A channel's SINRs at its true threshold, and 1 dB above it for the slope.
struct Sample
{
    std::vector<float> at;
    std::vector<float> above;
};

struct Fit
{
    double constantDb;
    Errors errors;
};

/**
 * Chernoff's bound gives EESM's constant as 4 / d^2, for points d apart. A fit far above that would
 * only be making up for an offset of the curve for white noise.
 *
 * \return dB
 */
double
GetLargestBeta(unsigned bitsPerTone)
{
    constexpr double MARGIN_DB = 1.4;
    return ToDb(bitsPerTone == 1 ? 1 : 2 * ((1U << bitsPerTone) - 1) / 3.0) + MARGIN_DB;
}

/// Least squares on the error in power, to first order. The search starts from `constantDb`.
Fit
FitMapping(const Mapping& map,
           const std::vector<Sample>& samples,
           double flatDb,
           double constantDb,
           double largestDb = HUGE_VAL)
{
    const auto evaluate = [&](double db) {
        db = std::min(db, largestDb);
        Fit fit{db, {}};
        for (const Sample& sample : samples)
        {
            const double at = ToDb(map(sample.at, FromDb(db)));
            const double slope = ToDb(map(sample.above, FromDb(db))) - at;
            fit.errors.values.push_back((flatDb - at) / std::max(slope, 0.1));
        }
        return fit;
    };
    Fit best = evaluate(constantDb);
    for (double step = 4; step > 0.02; step /= 2)
    {
        for (const Fit& other :
             {evaluate(best.constantDb - step), evaluate(best.constantDb + step)})
        {
            best = other.errors.GetRms() < best.errors.GetRms() ? other : best;
        }
    }
    return best;
}

} // namespace

void
StudyFit(const Settings& settings)
{
    const std::vector<Site> sites{MakeRayleighSite(settings.seed),
                                  MakeFloorSite("laboratories.json", settings.seed),
                                  MakeFloorSite("lobby.json", settings.seed),
                                  MakeFloorSite("corridor.json", settings.seed)};
    Random random(settings.seed);
    Table table({"code", "mcs", "streams", "beta_db", "eesm_rms_db", "rbir_db", "rbir_rms_db"});
    std::map<std::pair<std::string, unsigned>, std::pair<Errors, Errors>> pooled;
    for (const Scheme& scheme : settings.schemes)
    {
        std::clog << "Fitting " << scheme.GetCodeName() << ' ' << scheme.name << '\n';
        // BCC's constants take up the small offset of ns-3's tables too.
        const double flatDb = !scheme.mcs.ldpc && scheme.HasTable() && settings.bytes == FRAME_BYTES
                                  ? scheme.GetCurveThreshold(FRAME_BYTES)
                                  : FindFlatThreshold(settings, scheme, random);
        const Mapping mapByRbir = MakeRbir(scheme.mcs.bitsPerTone);
        for (const unsigned streams : {1, 2, 3})
        {
            std::vector<Sample> samples;
            for (unsigned link = 0; link < settings.links; ++link)
            {
                const Trial trial =
                    RunTrial(settings, scheme, streams, sites[link % sites.size()], random);
                samples.push_back({trial.channel.GetSinrs(trial.thresholdDb),
                                   trial.channel.GetSinrs(trial.thresholdDb + 1)});
            }
            const Fit eesm = FitMapping(MapExponentially,
                                        samples,
                                        flatDb,
                                        flatDb,
                                        GetLargestBeta(scheme.mcs.bitsPerTone));
            const Fit rbir = FitMapping(mapByRbir, samples, flatDb, 0);
            table.AddRow({scheme.GetCodeName(),
                          scheme.name,
                          NameStreams(streams),
                          Fixed(eesm.constantDb, 1),
                          Fixed(eesm.errors.GetRms(), 2),
                          Fixed(rbir.constantDb, 1),
                          Fixed(rbir.errors.GetRms(), 2)});
            auto& [eesmRms, rbirRms] = pooled[{scheme.GetCodeName(), streams}];
            eesmRms.values.push_back(eesm.errors.GetRms());
            rbirRms.values.push_back(rbir.errors.GetRms());
        }
    }
    Table summary({"code", "streams", "eesm_rms_db", "rbir_rms_db"});
    for (const auto& [key, errors] : pooled)
    {
        summary.AddRow({key.first,
                        NameStreams(key.second),
                        Fixed(errors.first.GetRms(), 2),
                        Fixed(errors.second.GetRms(), 2)});
    }
    std::cout << "Error in the power needed, on the channels of the fit\n";
    summary.Print(std::cout);
    table.WriteCsv(settings.folder / "fit.csv");
}

} // namespace ns3::linklevel
