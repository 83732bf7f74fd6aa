// SPDX-License-Identifier: GPL-2.0-only

#include "../support/output.h"
#include "../support/plot.h"
#include "trials.h"

#include <algorithm>
#include <array>
#include <iostream>
#include <map>
#include <numeric>

namespace ns3::linklevel
{
namespace
{

using indoorstudy::Fixed;
using indoorstudy::Plot;
using indoorstudy::Table;

/// The local mean SNR in dB at which a tenth of the frames are lost, and two predictions of it.
struct Thresholds
{
    double truth;
    std::array<double, 2> predicted; //!< by the band's mean, and by the mapping
};

/// By the code's name and the streams.
using Results = std::map<std::pair<std::string, unsigned>, std::vector<Thresholds>>;

Thresholds
Predict(const Trial& trial, double flatDb)
{
    const double byMean = SolveForPower([&](double powerDb) {
        const auto sinrs = trial.channel.GetSinrs(powerDb);
        return ToDb(std::accumulate(sinrs.begin(), sinrs.end(), 0.0) / sinrs.size()) - flatDb;
    });
    const double byMapping = SolveForPower([&](double powerDb) {
        return GetEffectiveDb(trial.channel.GetSinrs(powerDb), trial.mcs) - flatDb;
    });
    return {trial.thresholdDb, {byMean, byMapping}};
}

Table
Summarise(const Results& results)
{
    Table table({"code",
                 "streams",
                 "links",
                 "mean_bias",
                 "mean_rms",
                 "mean_worst",
                 "bias",
                 "rms",
                 "worst"});
    for (const auto& [key, links] : results)
    {
        std::vector row{key.first, NameStreams(key.second), std::to_string(links.size())};
        for (const std::size_t method : {0, 1})
        {
            Errors errors;
            for (const Thresholds& link : links)
            {
                errors.values.push_back(link.predicted[method] - link.truth);
            }
            errors.AppendTo(row);
        }
        table.AddRow(row);
    }
    return table;
}

Plot
Draw(const Results& results, std::size_t method, const std::string& title)
{
    constexpr std::size_t MOST_POINTS = 75; // of each code and number of streams
    Plot plot(title, "SNR that the bit-true link needs (dB)", "SNR predicted (dB)");
    for (const unsigned streams : {1, 2, 3})
    {
        std::vector<Plot::Point> points;
        for (const char* code : {"bcc", "ldpc"})
        {
            const auto found = results.find({code, streams});
            const auto& links = found == results.end() ? std::vector<Thresholds>() : found->second;
            for (std::size_t i = 0; i < links.size(); i += 1 + links.size() / MOST_POINTS)
            {
                points.push_back({links[i].truth, links[i].predicted[method]});
            }
        }
        plot.Add(NameStreams(streams) + (streams > 1 ? " streams" : " stream"),
                 points,
                 Plot::POINTS);
    }
    plot.Add("", {{-10, -10}, {60, 60}}, Plot::DASHES);
    for (const char* setting : {"xrange [-10:60]", "yrange [-10:60]", "key inside top left"})
    {
        plot.Set(setting);
    }
    return plot;
}

} // namespace

void
StudyCheck(const Settings& settings)
{
    const Site office = MakeFloorSite("office.json", settings.seed);
    Random random(~std::uint64_t{settings.seed}); // other noise than the fit's
    Table table({"code", "mcs", "receiver", "format", "true_db", "band_mean_db", "mapped_db"});
    Results results;
    for (const Scheme& scheme : settings.schemes)
    {
        if (!scheme.IsLegal())
        {
            continue;
        }
        std::clog << "Checking " << scheme.GetCodeName() << ' ' << scheme.name << '\n';
        const double flatDb = scheme.GetCurveThreshold(settings.bytes);
        for (const unsigned streams : {1, 2, 3})
        {
            for (unsigned link = 0; link < settings.links; ++link)
            {
                const Trial trial = RunTrial(settings, scheme, streams, office, random);
                const Thresholds thresholds = Predict(trial, flatDb);
                results[{scheme.GetCodeName(), streams}].push_back(thresholds);
                table.AddRow({scheme.GetCodeName(),
                              scheme.name,
                              trial.receiver->name,
                              trial.channel.plan->name,
                              Fixed(thresholds.truth, 2),
                              Fixed(thresholds.predicted[0], 2),
                              Fixed(thresholds.predicted[1], 2)});
            }
        }
    }
    std::cout << "Error in dB in the office, of the band's mean and then of the effective SINR\n";
    Summarise(results).Print(std::cout);
    table.WriteCsv(settings.folder / "check.csv");
    indoorstudy::WritePlots(
        settings.folder,
        "effective-sinr",
        {Draw(results, 0, "The band's mean"), Draw(results, 1, "Effective SINR")},
        2);
}

} // namespace ns3::linklevel
