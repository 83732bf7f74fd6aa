// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ARGUMENTS_H
#define INDOOR_CHANNEL_ARGUMENTS_H

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// An option that a command takes.
struct Option
{
    std::string name;  //!< without the dashes
    std::string value; //!< what the help calls its value; empty for a switch, which may take =0/1
    std::string help;  //!< one line
};

/// One use of an option. What cannot be done throws IndoorChannelError, naming the option.
struct Argument
{
    std::string name; //!< without the dashes
    std::string text; //!< its value

    /// Throws the message, with the option.
    [[noreturn]] void Fail(const std::string& message) const;

    /// \return the value as a finite number
    double AsNumber() const;

    /// \return the value as a number above zero
    double AsPositive() const;

    /// \return the value as a whole number, zero or more
    uint64_t AsCount() const;

    /// \return the value as a switch
    bool AsBool() const;

    /// \return the value as numbers separated by commas; exactly that many, unless it is 0
    std::vector<double> AsNumbers(std::size_t count = 0) const;

    /// \return which of the choices the value is, in any letter case
    std::size_t AsChoice(const std::vector<std::string>& choices) const;
};

/// A command's options, written as --name=value or --name value.
class Arguments
{
  public:
    /**
     * Refuses an unknown option, and applies ns-3's own: --ns3::Type::Attribute and global values.
     *
     * \param options what the command takes
     * \param words what follows the command's name
     */
    Arguments(const std::vector<Option>& options, const std::vector<std::string>& words);

    /// \return the option's last use, if it has any
    std::optional<Argument> Find(const std::string& name) const;

    /// \return the last use of an option that must be given
    Argument Get(const std::string& name) const;

    /// \return the option's last use, or else the fallback in its place
    Argument Get(const std::string& name, const std::string& fallback) const;

    /// \return every use of an option that may be repeated
    std::vector<Argument> GetAll(const std::string& name) const;

  private:
    std::vector<Argument> m_arguments; //!< in the order given
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_ARGUMENTS_H
