// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_WLAN_OPTIONS_H
#define INDOOR_CHANNEL_STUDY_WLAN_OPTIONS_H

#include "study-command-line.h"
#include "text-option.h"

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::indoorstudy
{

/// The settings of a Wi-Fi scenario. AddTo describes each.
struct WlanOptions
{
    TextOption floor;
    std::string channel{"indoor"};
    double r{-1};

    std::string standard{"802.11n"};
    double band{0};
    int width{20};
    std::string phy{"yans"};
    std::string rate{"fixed"};
    double txPower{20};
    std::string radios{"ns-3"}; //!< or "real": an access point's and laptops'

    int antennas{2};
    double spacing{0.5};
    int streams{1};    //!< set by a scheme such as 2x2, and by no option
    int apAntennas{0}; //!< likewise; 0 for as many as the stations have

    int aps{3};
    int channels{3};
    int stations{6};
    double speed{0};

    std::string direction{"down"};
    double load{1};
    int packetSize{1500};
    double duration{0.4};

    /// Offers the options of the building, the radios and the traffic.
    void AddTo(StudyCommandLine& cmd);

    /// Offers those of the networks' size.
    void AddNetworksTo(StudyCommandLine& cmd);

    /// Offers --r and --spacing, for a program that does not sweep them itself.
    void AddSpacingAndRTo(StudyCommandLine& cmd);

    /// Fills in what depends on other options. \throws IndoorChannelError naming a bad option
    void Complete();

    /// \return whether the flows send all that their links carry
    bool IsSaturated() const;

    /// \return whether the standard is 802.11n or later
    bool HasHighThroughput() const;

    /// \return the centre frequency of a network's channel, MHz
    int GetFrequency(std::size_t network) const;

    /// \return a receiver's thermal noise, dBm
    double GetNoise() const;
};

/// \throws IndoorChannelError unless the option's value is in the range
void CheckOption(const std::string& option, double value, double least, double most);

/// \throws IndoorChannelError unless the option's value is one of the choices
void CheckOption(const std::string& option,
                 const std::string& value,
                 const std::vector<std::string>& choices);

/**
 * \param list such as "none,mrc"
 * \param others the names that are allowed besides the combining schemes
 * \return the names
 * \throws IndoorChannelError on an unknown one
 */
std::vector<std::string> ParseSchemes(const std::string& list,
                                      const std::vector<std::string>& others = {});

/// \return the numbers in a list such as "0.2,0.7". \throws IndoorChannelError on anything else
std::vector<double> ParseNumbers(const std::string& option, const std::string& list);

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_WLAN_OPTIONS_H
