// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_MAP_HELPER_H
#define INDOOR_MAP_HELPER_H

#include "indoor-wlan-helper.h"

#include "ns3/node-container.h"
#include "ns3/site-specific-propagation-loss-model.h"

#include <memory>
#include <optional>

namespace ns3
{

enum class Combining;

namespace indoorchannel
{
struct MapSettings;
}

/**
 * \ingroup indoor-channel
 *
 * Draws a storey and those beside it, or a map of the channel there with the model's antennas.
 *
 * A path that ends in ".svg" or ".png" gets the picture, and one that ends in ".csv" the numbers.
 * Any other path gets SVG and CSV, with those endings added. PNG needs the program rsvg-convert.
 * Methods throw IndoorChannelError on bad input, and then write nothing.
 */
class IndoorMapHelper
{
  public:
    /// What a map shows, for the transmitter with the greatest local mean at each point.
    enum Quantity
    {
        LOCAL_MEAN,     //!< the gain without fast fading
        FADING,         //!< the gain at this instant of the simulation
        BEST_SERVER,    //!< which transmitter that is
        DELAY_SPREAD,   //!< the rms delay spread
        DIVERSITY_GAIN, //!< see SetDiversity
        UNCERTAINTY,    //!< the standard deviation of the local mean's error, in a calibrated plan
        SINR,           //!< of the local means; this and the next two need ReadDevices
        RATE,           //!< the PHY rate that the client's link carries
        THROUGHPUT,     //!< what a speed test would measure
    };

    /// \param model the building and its channel
    explicit IndoorMapHelper(Ptr<const SiteSpecificPropagationLossModel> model);
    ~IndoorMapHelper();

    /**
     * \param position m, in the plan: the model's Offset and AntennaHeight are not added
     * \param name its label; by default "Tx 1" and so on
     */
    void AddTransmitter(const Vector& position, const std::string& name = "");

    /**
     * \param position m, in the plan
     * \param name its label, or "" for the default
     * \param antenna in place of the model's
     * \param power dBm, in place of SetTxPower's
     */
    void AddTransmitter(const Vector& position,
                        const std::string& name,
                        const IndoorAntenna& antenna,
                        std::optional<double> power = std::nullopt);

    /**
     * Makes a table's access points the transmitters, each with its own radio, antenna and channel,
     * and draws its stations.
     *
     * \param path as for IndoorWlanHelper, but with positions in the plan
     */
    void ReadDevices(const std::string& path);

    /**
     * Sets the station that SINR, RATE and THROUGHPUT are for.
     *
     * \param client the name of a station in the table, or a radio; by default "laptop"
     * \param traffic for THROUGHPUT
     * \param direction of the data
     */
    void SetClient(const std::string& client,
                   IndoorWlanHelper::Traffic traffic = IndoorWlanHelper::TCP,
                   IndoorWlanHelper::Direction direction = IndoorWlanHelper::DOWN);

    /// \param busy whether the other access points send; by default they do, except for THROUGHPUT
    void SetOthersBusy(bool busy);

    /// \param threshold where a map gets a contour, in the unit of its colour scale
    void SetThreshold(double threshold);

    /// \return the share of the floor that met the threshold in the last map, from 0 to 1
    double GetShare() const;

    /**
     * Makes WritePlan draw the strongest paths from any of the transmitters to a receiver.
     *
     * \param receiver m
     * \param count how many paths
     */
    void ShowPaths(const Vector& receiver, std::size_t count = 10);

    /// \param frequency Hz; by default the model's Frequency attribute
    void SetFrequency(double frequency);

    /// \param power dBm of every transmitter; maps then show received power, not gain
    void SetTxPower(double power);

    /// \param storey an index into the plan's storeys; by default the first transmitter's
    void SetStorey(std::size_t storey);

    /// \param height m of a map's receivers above the storey's floor; by default 1.2
    void SetHeight(double height);

    /**
     * \param corner of the area to show; by default it is the whole storey
     * \param opposite the opposite corner
     */
    void SetArea(const FloorPlan::Point& corner, const FloorPlan::Point& opposite);

    /// \param step m between a map's points; by default there are some thousands of them
    void SetResolution(double step);

    /**
     * \param low the value at one end of a map's colour scale; by default the ends fit the data
     * \param high the value at the other
     */
    void SetRange(double low, double high);

    /**
     * Sets the receiver of DIVERSITY_GAIN. The gain is over its first antenna alone, as it moves
     * over 21 x 21 points a quarter of a wavelength apart. The default is MRC, 2, 0.5 and 0.1.
     *
     * \param combining SEL, EGC or MRC
     * \param antennas from 2 to 16, in a row along x
     * \param spacing in wavelengths
     * \param outage the probability at which the levels are compared, from 0.01 to 0.5
     */
    void SetDiversity(Combining combining, std::size_t antennas, double spacing, double outage);

    /// \param title by default the plan's name
    void SetTitle(const std::string& title);

    /// \param preview the SVG file that `indoor-channel import` wrote for a picture, to show it too
    void SetBackdrop(const std::string& preview);

    /**
     * \param path where to write the walls by material, the zones, and any paths
     * \return the files written
     */
    std::vector<std::string> WritePlan(const std::string& path) const;

    /**
     * \param quantity what to show; it is computed on all cores
     * \param path where to write it
     * \return the files written
     */
    std::vector<std::string> WriteMap(Quantity quantity, const std::string& path) const;

    /**
     * Draws the plan with the nodes where the channel sees them now, the model's Offset and
     * AntennaHeight included, and marks the doubtful ones. The default storey is the first node's.
     *
     * \param path where to write it; the numbers are each node's position and fault
     * \param nodes those that have no mobility model are left out
     * \return the files written
     */
    std::vector<std::string> WriteNodes(
        const std::string& path,
        const NodeContainer& nodes = NodeContainer::GetGlobal()) const;

  private:
    std::unique_ptr<indoorchannel::MapSettings> m_settings; //!< all that was set
    mutable std::optional<double> m_share;                  //!< see GetShare
};

} // namespace ns3

#endif // INDOOR_MAP_HELPER_H
