// SPDX-License-Identifier: GPL-2.0-only

#ifndef ANTENNA_DIVERSITY_H
#define ANTENNA_DIVERSITY_H

#include "ns3/indoor-antenna.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"
#include "ns3/wifi-ppdu.h"

#include <complex>
#include <vector>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * How a receiver makes one signal of its antennas' signals.
 */
enum class Combining
{
    NONE,     //!< the first antenna alone
    SEL,      //!< selection: for each frame, the antenna with the most power
    EGC,      //!< equal gain: the antennas are added in phase, on each subcarrier
    MRC,      //!< maximal ratio: as EGC, each weighted by its amplitude
    SWITCHED, //!< one antenna, until a preamble on it is below SwitchThreshold; then the next
};

/**
 * \ingroup indoor-channel
 *
 * Which antenna a radio sends from.
 */
enum class TransmitAntenna
{
    FIRST,      //!< always the first
    LAST_HEARD, //!< the one that last heard the addressee best; the first for other frames
};

/**
 * \ingroup indoor-channel
 *
 * One antenna of a radio.
 */
struct DiversityAntenna
{
    Vector offset{};         //!< m from the node's position
    IndoorAntenna antenna{}; //!< pattern and axis
};

/**
 * \ingroup indoor-channel
 *
 * What a receiver made of a frame when it detected the preamble.
 */
struct DiversityReception
{
    Ptr<const WifiPpdu> ppdu;                  //!< the frame
    uint32_t sender{0};                        //!< its node's id
    std::vector<double> branchPowerDbm;        //!< at each antenna, RxGain included
    std::vector<std::complex<double>> weights; //!< w at the frame's centre frequency; |w| = 1
    double powerDbm{0};                        //!< after combining
    double noiseDbm{0};                        //!< of one branch, over the frame's width
    double sinrDb{0};                          //!< after combining, as the preamble detector saw it
};

/**
 * \ingroup indoor-channel
 *
 * The settings and trace sources of a radio with several antennas. DiversityHelper aggregates one
 * to each WifiPhy, so its path is
 * `/NodeList/0/DeviceList/0/$ns3::WifiNetDevice/Phy/$ns3::AntennaDiversity`.
 */
class AntennaDiversity : public Object
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    /// The signature of the Reception trace source.
    using ReceptionCallback = void (*)(const DiversityReception& reception);

    /// The signature of the Transmission trace source; antennas count from 0.
    using TransmissionCallback = void (*)(uint32_t antenna);

  protected:
    Combining m_combining{};             //!< the scheme
    double m_switchThreshold{0};         //!< dBm
    TransmitAntenna m_transmitAntenna{}; //!< the rule for sending

    TracedCallback<const DiversityReception&> m_receptionTrace; //!< at each detected preamble
    TracedCallback<uint32_t> m_transmissionTrace;               //!< at each frame sent
};

} // namespace ns3

#endif // ANTENNA_DIVERSITY_H
