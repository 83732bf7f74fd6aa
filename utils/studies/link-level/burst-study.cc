// SPDX-License-Identifier: GPL-2.0-only

#include "../support/output.h"
#include "trials.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iostream>

namespace ns3::linklevel
{
namespace
{

constexpr std::array RULES{"average", "product", "spread"};

/// A frame in two stretches, and ns-3's curve moved to the link's own threshold in white noise.
struct Frame
{
    const Scheme& scheme;
    double shiftDb;
    std::size_t symbols;
    std::size_t hit; //!< of those symbols

    double GetSuccessRate(const std::string& rule, double quietSinr, double hitSinr) const
    {
        const double share = static_cast<double>(hit) / symbols;
        constexpr double BITS = 8 * FRAME_BYTES;
        std::vector<indoorchannel::CodedStretch> stretches{{hitSinr, share * BITS},
                                                           {quietSinr, (1 - share) * BITS}};
        if (rule == "average")
        {
            std::vector<float> sinrs(symbols, static_cast<float>(quietSinr));
            std::fill_n(sinrs.begin(), hit, hitSinr);
            stretches = {{FromDb(GetEffectiveDb(sinrs, scheme.mcs)), BITS}};
        }
        else if (rule == "spread")
        {
            SpreadOverCodewords(stretches, scheme.mcs);
        }
        double success = 1;
        for (const auto& [sinr, bits] : stretches)
        {
            success *=
                std::pow(1 - scheme.GetCurveLoss(ToDb(sinr) + shiftDb, FRAME_BYTES), bits / BITS);
        }
        return success;
    }
};

/// \return the errors of each rule, on one antenna in the office
std::array<Errors, RULES.size()>
Compare(const Settings& settings,
        const Site& office,
        CodedLink& link,
        const Frame& frame,
        double inrDb,
        Random& random)
{
    const TonePlan& plan = GetTonePlan("ht20");
    const Mcs& mcs = frame.scheme.mcs;
    std::array<Errors, RULES.size()> errors;
    for (unsigned i = 0; i < (settings.links + 3) / 4; ++i)
    {
        const Propagation paths = office(plan, 1, 1);
        const auto quiet = Combine({"", 1, 1, Receiver::MAXIMAL_RATIO, 0}, plan, paths);
        const auto hit = Combine({"", 1, 1, Receiver::MAXIMAL_RATIO, FromDb(inrDb)}, plan, paths);
        const double truth = link.FindThreshold(quiet, settings.batches, random, {&hit, frame.hit});
        for (std::size_t rule = 0; rule < RULES.size(); ++rule)
        {
            const double predicted = SolveForPower([&](double db) {
                return frame.GetSuccessRate(RULES[rule],
                                            FromDb(GetEffectiveDb(quiet.GetSinrs(db), mcs)),
                                            FromDb(GetEffectiveDb(hit.GetSinrs(db), mcs))) -
                       0.9;
            });
            errors[rule].values.push_back(predicted - truth);
        }
    }
    return errors;
}

} // namespace

void
StudyBursts(const Settings& settings)
{
    Settings standard = settings;
    standard.bytes = FRAME_BYTES;
    const Site office = MakeFloorSite("office.json", settings.seed);
    Random random(settings.seed);
    indoorstudy::Table table({"code", "mcs", "share", "inr_db", "rule", "bias", "rms", "worst"});
    for (const Scheme& scheme : GetSchemes("1,4,7"))
    {
        const double shiftDb =
            scheme.GetCurveThreshold(FRAME_BYTES) - FindFlatThreshold(standard, scheme, random);
        CodedLink link(GetTonePlan("ht20"), scheme.mcs);
        for (const double share : {0.03, 0.3})
        {
            const std::size_t hit = std::lround(share * link.GetSymbols());
            for (const int inrDb : {6, 20})
            {
                const auto errors = Compare(settings,
                                            office,
                                            link,
                                            {scheme, shiftDb, link.GetSymbols(), hit},
                                            inrDb,
                                            random);
                for (std::size_t rule = 0; rule < RULES.size(); ++rule)
                {
                    std::vector<std::string> row{scheme.GetCodeName(),
                                                 scheme.name,
                                                 indoorstudy::Fixed(share, 2),
                                                 std::to_string(inrDb),
                                                 RULES[rule]};
                    errors[rule].AppendTo(row);
                    table.AddRow(row);
                }
            }
        }
    }
    std::cout << "Error in dB when a burst of interference hits a share of the frame\n";
    table.Print(std::cout);
    table.WriteCsv(settings.folder / "bursts.csv");
}

} // namespace ns3::linklevel
