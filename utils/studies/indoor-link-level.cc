// SPDX-License-Identifier: GPL-2.0-only

// A bit-true 802.11 link, which fits and checks the mapping from a frame's tones to one SINR.

#include "link-level/studies.h"
#include "support/output.h"
#include "support/study-command-line.h"
#include "support/text-option.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

using namespace ns3;
using namespace ns3::indoorstudy;
using namespace ns3::linklevel;

namespace
{

using Study = void (*)(const Settings&);

std::vector<Study>
Choose(const std::string& choice)
{
    std::vector<Study> chosen;
    for (const auto& [name, study] : {std::pair{"white-noise", &StudyWhiteNoise},
                                      std::pair{"fit", &StudyFit},
                                      std::pair{"check", &StudyCheck},
                                      std::pair{"phy", &StudyPhy},
                                      std::pair{"sampling", &StudySampling},
                                      std::pair{"bursts", &StudyBursts}})
    {
        if (choice == name || choice == "all")
        {
            chosen.push_back(study);
        }
    }
    if (chosen.empty())
    {
        throw IndoorChannelError(
            "--study takes white-noise, fit, check, phy, sampling, bursts or all");
    }
    return chosen;
}

void
Require(const std::string& option, std::uint32_t value, std::uint32_t least, std::uint32_t most)
{
    if (value < least || value > most)
    {
        throw IndoorChannelError("--" + option + " must lie between " + std::to_string(least) +
                                 " and " + std::to_string(most));
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    TextOption output{"indoor-link-level"};
    TextOption study{"check"};
    TextOption mcs{"all"};
    Settings settings;
    StudyCommandLine cmd(__FILE__);
    cmd.AddValue("output", "The folder for tables and plots", output);
    cmd.AddValue("study", "white-noise, fit, check, phy, sampling, bursts or all", study);
    cmd.AddValue("mcs", "For the first four studies: a list of 0 to 13 and 9M, or all", mcs);
    bool ldpc = true;
    cmd.AddValue("ldpc", "Whether the first three studies take LDPC as well as BCC", ldpc);
    cmd.AddValue("links", "Links for each MCS, code and number of streams", settings.links);
    cmd.AddValue("batches", "Batches of eight frames for each threshold", settings.batches);
    cmd.AddValue("bytes", "A frame's size in the fit and the check", settings.bytes);
    cmd.AddValue("seed", "Draws other links and other noise", settings.seed);
    cmd.Parse(argc, argv);

    return RunStudy([&] {
        Require("links", settings.links, 1, 10000);
        Require("batches", settings.batches, 2, 10000);
        Require("bytes", settings.bytes, 14, 11454);
        const std::vector<Study> studies = Choose(study.text);
        settings.schemes = GetSchemes(mcs.text);
        auto& schemes = settings.schemes;
        schemes.erase(
            std::remove_if(schemes.begin(),
                           schemes.end(),
                           [ldpc](const Scheme& scheme) { return scheme.mcs.ldpc && !ldpc; }),
            schemes.end());
        settings.folder = CreateOutputFolder(output.text);
        for (const Study run : studies)
        {
            run(settings);
        }
    });
}
