appId: org.swathscope.app
productName: Swathscope
directories:
  output: dist
  buildResources: resources
files:
  - out/**
# Workers, and what they load, are plain files inside the app. See workerScript in workers/host.ts.
asarUnpack:
  - out/main/**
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
fileAssociations:
  - { ext: nc, name: netCDF, mimeType: application/x-netcdf, role: Viewer, rank: Alternate }
  - { ext: nc4, name: netCDF-4, mimeType: application/x-netcdf, role: Viewer, rank: Alternate }
  - { ext: hdf, name: HDF4, mimeType: application/x-hdf, role: Viewer, rank: Alternate }
  - { ext: h5, name: HDF5, mimeType: application/x-hdf5, role: Viewer, rank: Alternate }
  - { ext: ict, name: ICARTT, mimeType: text/x-icartt, role: Viewer, rank: Alternate }
linux:
  target: [AppImage]
  category: Science
mac:
  target: [dmg]
  category: public.app-category.education
win:
  target: [nsis]
nsis:
  # File associations need an installation for all users.
  perMachine: true
  oneClick: false
