// SPDX-License-Identifier: GPL-2.0-or-later

#include "../common/wiretap-modulation-option.h"
#include "wiretap-solve.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-precoder-helper.h"
#include "ns3/wiretap-solver.h"

#include <filesystem>
#include <limits>
#include <sstream>

namespace ns3::wiretap::solve
{
namespace
{

/// @return the powers in an option's list
std::vector<double>
ReadPowers(const Program& program, const std::string& name, const std::string& list)
{
    std::vector<double> powers;
    std::istringstream text(list + ',');
    text.imbue(std::locale::classic());
    while (!list.empty() && text.peek() != std::istringstream::traits_type::eof())
    {
        double power = 0;
        if (!(text >> power) || text.get() != ',' || power < 0)
        {
            program.Refuse("--" + name + "=" + list +
                           " is not a list of powers; give numbers from 0 up, separated by commas");
        }
        powers.push_back(power);
    }
    return powers;
}

/// The two options that name some receivers and their powers.
struct Receivers
{
    std::string filesOption;  ///< Its name
    std::string powersOption; ///< Its name
    std::string files{};      ///< Its text
    std::string powers{};     ///< Its text

    /// Gives the files, and a power for each.
    void Read(const Program& program,
              std::vector<std::string>& names,
              std::vector<double>& values) const
    {
        program.Require(powersOption, !files.empty(), "--" + filesOption);
        program.Require(filesOption, !powers.empty(), "--" + powersOption);
        names = files.empty() ? std::vector<std::string>() : program.SplitPaths(files);
        values = ReadPowers(program, powersOption, powers);
        if (values.size() > 1 && values.size() != names.size())
        {
            program.Refuse("--" + powersOption + " has " + std::to_string(values.size()) +
                           " powers and --" + filesOption + " names " +
                           std::to_string(names.size()) +
                           "; give a power for each file, or one for all");
        }
        values.resize(names.size(), values.empty() ? 0 : values[0]);
    }
};

/// The options that name a surface's files.
struct Legs
{
    std::string incident; ///< The text of --surface
    std::string bob;      ///< That of --bobSurface
    std::string eves;     ///< That of --eveSurface

    /// Adds the files to the other options, and refuses those that do not go with a surface.
    void Read(const Program& program, Options& options) const
    {
        for (const char* name : {"bobSurface", "eveSurface", "phaseBits", "phases"})
        {
            program.Require(name, !incident.empty(), "--surface");
        }
        if (incident.empty())
        {
            return;
        }
        if (bob.empty() || eves.empty())
        {
            program.Refuse(std::string(bob.empty() ? "--bobSurface" : "--eveSurface") +
                           " is missing; give the channel from the surface to each listener, of "
                           "zeros if that one does not hear it");
        }
        options.legs = program.SplitPaths(eves);
        if (options.legs.size() != options.eves.size())
        {
            program.Refuse("--eveSurface names " + std::to_string(options.legs.size()) +
                           " files and --eve names " + std::to_string(options.eves.size()) +
                           "; give one for each eavesdropper");
        }
        options.legs.insert(options.legs.begin(), {incident, bob});
        const bool isGaussian = options.modulation == Modulation::GAUSSIAN;
        if (options.precoder != "RotationBfgs" || !isGaussian || options.isReal)
        {
            program.Refuse(std::string("a surface is solved only by RotationBfgs, for complex "
                                       "Gaussian symbols; leave out ") +
                           (options.isReal ? "--signalling"
                            : isGaussian   ? "--precoder"
                                           : "--modulation"));
        }
    }
};

/// Refuses an output file that would replace an input.
void
CheckOutput(const Program& program,
            const Options& options,
            const char* option,
            const std::string& path)
{
    for (const auto& name : options.ListFiles())
    {
        if (std::error_code ignored; std::filesystem::equivalent(io::FindPath(name), path, ignored))
        {
            program.Refuse(option + ("=" + path) + " would replace an input; give another file");
        }
    }
}

/// @return whether two paths name one file, which need not exist yet
bool
IsSameFile(const std::string& a, const std::string& b)
{
    namespace fs = std::filesystem;
    std::error_code ignored;
    const fs::path first = fs::weakly_canonical(fs::absolute(a, ignored), ignored);
    return !first.empty() && first == fs::weakly_canonical(fs::absolute(b, ignored), ignored);
}

} // namespace

std::vector<std::string>
Options::ListFiles() const
{
    std::vector<std::string> names{bob};
    for (const auto* list : {&eves, &protects, &harvesters, &legs})
    {
        names.insert(names.end(), list->begin(), list->end());
    }
    return names;
}

Options
ParseOptions(Program& program, int argc, char* argv[])
{
    Options options;
    std::string eves;
    std::optional<double> power;
    std::string antennaPowers;
    uint32_t subbands = 1;
    Receivers protect{"protect", "protectLimit"};
    Receivers harvest{"harvester", "harvest"};
    Legs legs;
    std::string signalling = "complex";
    std::string modulation = "Gaussian";
    program.Add("bob", "Bob's channel, one rx x tx matrix or a stack of them", options.bob);
    program.Add("eve", "The eavesdroppers' channels, a file each, separated by commas", eves);
    options.axes.Add(program);
    program.Add("power",
                "The transmit power over all subbands, where the noise power is 1",
                power,
                {0, std::numeric_limits<double>::max()});
    program.Add("antennaPower",
                "The most power on each antenna, or one limit for all",
                antennaPowers);
    program.Add(protect.filesOption, "Protected receivers' channels, a file each", protect.files);
    program.Add(protect.powersOption, "The most power that each of them may get", protect.powers);
    program.Add(harvest.filesOption, "Energy harvesters' channels, a file each", harvest.files);
    program.Add(harvest.powersOption, "The least power that each of them must get", harvest.powers);
    program.Add("surface", "The channel to a reflecting surface, elements x tx", legs.incident);
    program.Add("bobSurface", "The channel from the surface to Bob, rx x elements", legs.bob);
    program.Add("eveSurface", "The same to the eavesdroppers, a file each", legs.eves);
    program.Add("phaseBits",
                "The bits of each element's phase, or 0 for any phase",
                options.phaseBits,
                {0, MAX_PHASE_BITS});
    program.Add("phases", "A .npy file for each element's exp(j theta)", options.phases);
    program.Add("precoder", "The method", options.precoder, PrecoderHelper::GetNames());
    program.Add("signalling", "Real signalling halves the rates", signalling, {"complex", "real"});
    AddModulation(program, modulation);
    program.Add("covariance", "A .npy file for the signal covariances", options.covariance);
    program.Add("colluding", "Whether the eavesdroppers pool their antennas", options.colluding);
    program.Add("subbands",
                "How many successive matrices make one case, whose rate is their sum",
                subbands,
                {1, MAX_SUBBANDS});

    // Attributes on the command line come later, and so override these.
    const RotationBfgsOptions thorough = RotationBfgsOptions::Thorough();
    const std::string type = "ns3::wiretap::RotationBfgsPrecoder::";
    Config::SetDefault(type + "RandomStarts", UintegerValue(thorough.randomStarts));
    Config::SetDefault(type + "TightBound", BooleanValue(thorough.tightBound));
    program.Parse(argc, argv);
    if (options.bob.empty() || eves.empty() || !power)
    {
        program.Refuse(std::string(options.bob.empty() ? "--bob"
                                   : eves.empty()      ? "--eve"
                                                       : "--power") +
                       " is missing; give --bob=FILE --eve=FILE --power=P");
    }

    options.eves = program.SplitPaths(eves);
    options.axes.Check(program);
    options.subbands = subbands > 1 ? std::optional(subbands) : std::nullopt;
    options.power = *power;
    options.isReal = signalling == "real";
    options.modulation = FindModulation(modulation);
    if (options.modulation != Modulation::GAUSSIAN)
    {
        if (options.isReal)
        {
            program.Refuse("--modulation=" + modulation +
                           " is sent over a complex channel; leave out --signalling=real");
        }
        options.precoder = program.IsGiven("precoder") ? options.precoder : "ParallelStreams";
    }
    options.antennaPowers = ReadPowers(program, "antennaPower", antennaPowers);
    protect.Read(program, options.protects, options.protectLimits);
    harvest.Read(program, options.harvesters, options.harvests);
    legs.Read(program, options);
    CheckOutput(program, options, "--covariance", options.covariance);
    CheckOutput(program, options, "--phases", options.phases);
    if (!options.phases.empty() && IsSameFile(options.phases, options.covariance))
    {
        program.Refuse("--phases and --covariance name the same file; give each its own");
    }
    return options;
}

} // namespace ns3::wiretap::solve
