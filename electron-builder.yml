appId: org.swathscope.app
productName: Swathscope
directories:
  output: dist
  buildResources: resources
files:
  - out/**
# The engine, the commands and what they load are plain files inside the app. See unpackedScript.
asarUnpack:
  - out/main/**
  - out/renderer/**
  - node_modules/**
  - package.json
npmRebuild: false
electronFuses:
  runAsNode: false
  enableCookieEncryption: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
linux:
  # An AppImage would turn the sandbox off on Ubuntu 24.04. A deb installs an AppArmor profile for it.
  target: [deb]
  maintainer: The Swathscope authors
  category: Science
  fileAssociations: &endings
    - { ext: nc, name: netCDF, mimeType: application/x-netcdf, role: Viewer, rank: Alternate }
    - { ext: nc4, name: netCDF-4, mimeType: application/x-netcdf, role: Viewer, rank: Alternate }
    - { ext: hdf, name: HDF4, mimeType: application/x-hdf, role: Viewer, rank: Alternate }
    - { ext: h5, name: HDF5, mimeType: application/x-hdf5, role: Viewer, rank: Alternate }
    - { ext: ict, name: ICARTT, mimeType: text/x-icartt, role: Viewer, rank: Alternate }
mac:
  target: [dmg]
  category: public.app-category.education
  fileAssociations: *endings
# Here fileAssociations would make us the default program; resources/installer.nsh only offers.
win:
  target: [nsis]
  extraFiles:
    - { from: resources/swathscope.cmd, to: bin/swathscope.cmd }
nsis:
  perMachine: true
  oneClick: false
  include: resources/installer.nsh
