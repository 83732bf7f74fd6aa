// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RADIO_PROFILE_H
#define INDOOR_CHANNEL_RADIO_PROFILE_H

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// A figure that a data sheet gives at some values of the MCS.
struct McsTable
{
    std::map<unsigned, double> rows; //!< at least one

    /// \return the figure, linear between the rows and level beyond them
    double At(unsigned mcs) const;
};

/// What the law lets a radio radiate in a band.
struct PowerLimit
{
    double eirpDbm;
    double eirpDbmPerMhz;
};

enum class WifiGeneration
{
    N,
    AC,
    AX,
    BE,
};

/// The names of the generations in files and tables, in their order.
const std::vector<std::string>& GetGenerationNames();

/// A device's radio, as its data sheet gives it. doc/source/radios.rst describes each figure.
struct RadioProfile
{
    static constexpr unsigned MOST_ANTENNAS = 8;
    static constexpr unsigned MOST_STREAMS = 4; //!< no real client has more; ns-3.37 aborts

    std::string name;
    bool isAccessPoint{false};
    WifiGeneration newest{WifiGeneration::BE};
    unsigned antennas{1};
    double maxWidth{320};          //!< MHz
    std::optional<double> maxMbps; //!< that its host can pass

    McsTable chainPowerDbm;
    std::map<std::string, PowerLimit> limits; //!< by band: "2.4", "5" and "6"
    double noiseFigureDb{0};
    std::optional<McsTable> txEvmDb;
    std::optional<double> rxEvmDb;
    double estimationLossDb{0};

    double antennaSpan{0}; //!< m, first to last; raised to keep half a wavelength between
    double efficiencyDb{0};
    std::vector<double> handLossDb; //!< by antenna; a short list repeats, and may be empty

    bool beamforming{false};
    double soundingInterval{0}; //!< s; 0 for sounding that is exact and takes no airtime

    /**
     * \param frequency Hz
     * \param width MHz
     * \return dBm; the most that all chains together may send by law, into dipoles
     */
    double GetLegalPower(double frequency, double width) const;
};

/// \return the names of the radios that need no file
std::vector<std::string> ListBuiltInRadios();

/// \param nameOrPath a built-in radio, or a JSON file \throws IndoorChannelError naming the fault
RadioProfile LoadRadio(const std::string& nameOrPath);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RADIO_PROFILE_H
